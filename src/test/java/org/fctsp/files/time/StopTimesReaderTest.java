package org.fctsp.files.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fctsp.files.amounts.CargoOptions;
import org.fctsp.files.columns.FleetOptions;
import org.fctsp.files.columns.ReadOptions;
import org.fctsp.files.input.Input;
import org.fctsp.files.matrix.reading.MatrixOptions;
import org.fctsp.files.stops.StopFiles;
import org.fctsp.files.table.TableOptions;
import org.fctsp.files.time.text.TimeHint;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.model.Timing;
import org.fctsp.testing.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StopTimesReaderTest {
    private static final double HALF_PAST_EIGHT = 30_600;
    private static final double ONE_PM = 46_800;

    /** A depot with no times, and a stop with the given cells. */
    private static String table(String headings, String cells) {
        return "id,x,y,zone," + headings + "\ndepot,0,0,\na,3,4,A," + cells + "\n";
    }

    private static Request read(String content, String departure, Map<String, String> columns, String... hints) {
        return draft(content, departure, columns, hints).toRequest();
    }

    private static RequestDraft draft(String content, String departure, Map<String, String> columns, String... hints) {
        RequestDraft draft = StopFiles.read(
                Input.ofText(content),
                new ReadOptions(
                        columns,
                        departure,
                        TimeHint.parse(List.of(hints)),
                        null,
                        null,
                        TableOptions.DEFAULTS,
                        MatrixOptions.DEFAULTS,
                        CargoOptions.NONE,
                        FleetOptions.NONE,
                        Limits.DEFAULTS,
                        new Doubts()),
                envelope -> {});
        draft.ordering().setStart("depot");
        draft.times().setSpeed(departure == null ? null : 1.0);
        return draft;
    }

    private static Request read(String headings, String cells) {
        return read(table(headings, cells), "08:00", Map.of());
    }

    private static List<Double> earliestLatestAndService(Request request) {
        Timing timing = request.problem().rules().timing();
        return List.of(timing.earliest(1), timing.latest(1), timing.service(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            earliest,latest,service                                  | 8:30,13:00,3m
            Time Window Start,Time Window End,Service Time (minutes) | 08:30:00,13:00:00,3
            time_window_min,time_window_max,service_min              | 08:30,13:00,3
            min_time,max_time,service_min                            | 08:30,13:00,3
            tw_start,tw_end,service_s                                | 8:30 AM,1:00 PM,180
            readyTime,dueTime,durationHours                          | 8:30am,1pm,0.05
            open,close,dwell                                         | 8h30,13h00,0:03:00
            from,to,stop_time_hhmm                                   | 08:30,13:00,00:03
            earliest_min,latest_h,service_min                        | 510,13,3
            window,service                                           | 08:30-13:00,PT3M
            Delivery Slot,service                                    | 8:30 – 1 PM,3 min
            time window,service                                      | 8:30 am to 1 pm,180s
            Zeitfenster von,Zeitfenster bis,Standzeit (Minuten)      | 8.30 Uhr,13 Uhr,3
            horaire début,horaire fin,durée visite                   | 8h30,13h,00:03:00
            Hora de inicio,Hora de fin,Duración                      | 08:30,13:00,3 min
            dropoff_tw_start,dropoff_tw_end,dropoff_service_s        | 08:30,13:00,180
            Opening hours,service                                    | 08:30-13:00,3m
            Öffnungszeiten,Dauer                                     | 8.30 bis 13 Uhr,3 Minuten
            créneau de livraison,service                             | 8h30 à 13h,3 mn
            tijdvak,duur                                             | 08:30 tot 13:00,3 min
            """)
    void readsTheUsualHeadingsAndTimesInSilence(String headings, String cells) {
        Request request = read(headings, cells);
        assertThat(earliestLatestAndService(request)).containsExactly(HALF_PAST_EIGHT, ONE_PM, 180.0);
        assertThat(request.problem().rules().timing().departure()).isEqualTo(28_800);
        assertThat(request.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            8.5,13,3m                  | 'earliest' have no unit, and are read as hours;
            830,1300,3m                | read as hours and minutes
            8.30,13.00,3m              | read as hours and minutes
            8.3,13,3m                  | read as hours and minutes
            8.5,13.0,3m                | are read as hours;
            510,780,3m                 | read as minutes
            30600,46800,3m             | read as seconds
            0.354166667,0.541666667,3m | read as parts of a day
            46083.354167,46083.541667,3m | dates
            8:30,13:00,3               | 'service' have no unit, and are read as minutes
            8:30,13:00,180             | 'service' have no unit, and are read as seconds
            8:30,13:00,0:03            | '0:03' under 'service' are read as hours and minutes
            8:30,13:00,3:00            | read as minutes and seconds
            """)
    void warnsOfAGuessedUnit(String cells, String words) {
        Request request = read("earliest,latest,service", cells);
        assertThat(earliestLatestAndService(request)).containsExactly(HALF_PAST_EIGHT, ONE_PM, 180.0);
        assertThat(request.warnings()).anyMatch(warning -> warning.contains(words));
    }

    @ParameterizedTest
    @CsvSource({
        "-13:00, -Infinity, 46800",
        "08:30-, 30600, Infinity",
        "11-1 PM, 39600, 46800",
        "1-3 PM, 46800, 54000",
        "N/A, -Infinity, Infinity"
    })
    void aWindowMayBeOpenOrShareItsHalfOfTheDay(String cell, double earliest, double latest) {
        assertThat(earliestLatestAndService(read("window,service", cell + ",1s")))
                .containsExactly(earliest, latest, 1.0);
    }

    @ParameterizedTest
    @CsvSource({
        "08:00, 2026-03-02T08:30+01:00/2026-03-02T13:00+01:00",
        "08:00, 2026-03-02T08:30+01:00 - 13:00",
        "2026-03-02T08:00+01:00, 08:30-13:00",
        "2026-03-02T08:00+01:00, 2026-03-02T07:30Z - 2026-03-02T07:00-05:00"
    })
    void putsDatesZonesAndTheDepartureOnOneClock(String departure, String window) {
        Request request = read(table("window", window), departure, Map.of());
        double midnight = (double) Instant.parse("2026-03-01T23:00:00Z").getEpochSecond();
        assertThat(earliestLatestAndService(request))
                .containsExactly(midnight + HALF_PAST_EIGHT, midnight + ONE_PM, 0.0);
        assertThat(request.timeFormat()
                        .format(request.problem().rules().timing().departure()))
                .isEqualTo("2026-03-02T08:00:00+01:00");
        assertThat(request.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            08:00 | earliest,latest | 2026-03-02T08:30Z,2026-03-02T13:00Z | The departure has no zone, and is read as UTC
            08:00 | earliest,latest | 2026-03-02T08:30,2026-03-03T13:00   | the departure is taken to be on 2026-03-02
            8     | earliest,latest | 08:30,13:00                         | The departure '8' is read as seconds
            08:00 | earliest,latest | 600,900                             | --time-format h, min, s or hhmm
            08:00 | earliest,latest | 820,1050                            | --time-format h, min, s or hhmm
            08:00 | earliest,latest | 8.50,13.25                          | --time-format h, min, s or hhmm
            08:00 | service         | 45                                  | --time-format service-min
            08:00 | service         | 1:30                                | --time-format service-min
            08:00 | promised        | 08:00-08:10                         | 'promised' are not used
                  | promised        | 08:00-08:10                         | 'promised' are not used
            2026-03-02T08:00 | date | 2026-03-03                          | 'a' are for another day
                  | window,service  | 08:30-13:00,3m                      | 'window', 'service' are not used with no departure; give --departure
            """)
    void refusesAGuessThatWouldChangeThePlanUnlessItIsTakenAsGiven(
            String departure, String headings, String cells, String words) {
        assertThat(Refusal.of(() -> read(table(headings, cells), departure, Map.of())))
                .contains(words);
        RequestDraft given = draft(table(headings, cells), departure, Map.of());
        given.doubts().takeAsGiven();
        assertThat(given.toRequest().problem().size()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"45, service-min, 2700", "45, service-s, 45", "1:30, service-min, 5400", "1:30, service-s, 90"})
    void theFlagSettlesAServiceTime(String cell, String hint, double seconds) {
        assertThat(earliestLatestAndService(read(table("service", cell), "08:00", Map.of(), hint)))
                .endsWith(seconds);
    }

    @Test
    void oneLongVisitDoesNotTurnHoursIntoMinutes() {
        Timing timing = readRows("0800", "service", "0:45 ~ 0:30 ~ 2:00")
                .problem()
                .rules()
                .timing();
        assertThat(List.of(timing.departure(), timing.service(1), timing.service(3)))
                .containsExactly(28_800.0, 2700.0, 7200.0);
    }

    @Test
    void stopsOfSeveralDaysAreNotOneTour() {
        assertThat(Refusal.of(() -> readRows(null, "delivery date", "2026-03-02 ~ 2026-03-03")))
                .contains("several days");
        assertThat(readRows(null, "delivery date;order date", "2026-03-02;2026-02-01 ~ 2026-03-02;2026-02-02")
                        .warnings())
                .isEmpty();
    }

    @Test
    void serviceTimesAloneNeedNoDeparture() {
        assertThat(read(table("service_min", "5"), null, Map.of())
                        .problem()
                        .rules()
                        .timing())
                .isNull();
    }

    @Test
    void takesNoOtherColumnForATime() {
        assertThat(read(table("service,from,to", "express,Berlin,Ann"), null, Map.of())
                        .warnings())
                .isEmpty();
    }

    @Test
    void columnsCanBeNamedAndTurnedOff() {
        Request request = read(
                table("von,bis,window,dauer_min", "08:30,13:00,09:00-10:00,3"),
                "08:00",
                Map.of("earliest", "von", "latest", "bis", "window", "", "service", "dauer_min"));
        assertThat(earliestLatestAndService(request)).containsExactly(HALF_PAST_EIGHT, ONE_PM, 180.0);
        assertThat(request.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            latest          | noon                      | Line 3: The 'latest' of the stop 'a' is 'noon'; give a time like 08:30
            earliest,latest | 03/02/2026 13:00,04/02/2026 9:00 | give --time-format dmy
            earliest,latest | 13/02/2026 13:00,02/14/2026 9:00 | write all dates one way
            latest          | 31/02/2026 13:00          | give a time
            window          | morning                   | give a window like 08:00-10:00
            window          | 08:00-10:00; afterwards   | give a window like 08:00-10:00
            window          | 14:00-10:00               | ends at '10:00', before it begins at '14:00'
            service_min     | long                      | give a length of time
            service_min     | -3                        | Line 3:
            latest,deadline | 12:00,13:00               | choose one with --columns latest=NAME
            window,latest   | 08:00-10:00,13:00         | turn one off
            """)
    void refusesWhatItCannotRead(String headings, String cells, String words) {
        assertThatThrownBy(() -> read(headings, cells))
                .isInstanceOf(RequestException.class)
                .hasMessageContaining(words);
    }

    @Test
    void readsThePropertiesOfGeoJson() {
        String points = """
                {"type":"FeatureCollection","features":[
                 {"type":"Feature","geometry":{"type":"Point","coordinates":[13,52]},"properties":{"id":"depot","window":null}},
                 {"type":"Feature","geometry":{"type":"Point","coordinates":[13.1,52]},
                  "properties":{"id":"a","window":["08:30","13:00"],"service_min":3}}]}""";
        assertThat(earliestLatestAndService(read(points, "08:00", Map.of())))
                .containsExactly(HALF_PAST_EIGHT, ONE_PM, 180.0);
    }

    private static String windowsOf(Request request) {
        Timing timing = request.problem().rules().timing();
        return IntStream.range(1, request.problem().size())
                .boxed()
                .flatMap(stop -> timing.windows(stop).stream())
                .map(window -> DoubleStream.of(window.earliest(), window.latest())
                        .mapToObj(end -> Double.isFinite(end)
                                ? request.timeFormat().format(end).replaceFirst("(?<=\\d\\d:\\d\\d):00", "")
                                : "")
                        .collect(Collectors.joining("/")))
                .collect(Collectors.joining(" "));
    }

    /** A stop for each row, of which there is a ~ between two. */
    private static Request readRows(String departure, String headings, String rows, String... hints) {
        String[] each = rows.split("~", -1);
        return read(
                "id;x;y;zone;" + headings + "\ndepot;0;0;\n"
                        + IntStream.range(0, each.length)
                                .mapToObj(row -> "s" + row + ";3;" + row + ";A;" + each[row].strip() + "\n")
                                .collect(Collectors.joining()),
                departure,
                Map.of(),
                hints);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        08:00 | after;before | 24/12/2026 9:00;24/12/2026 10:00 | 2026-12-24T09:00/2026-12-24T10:00 |
        08:00 | after;before | 12/24/26 9:00 AM;12/24/26 1:00 PM | 2026-12-24T09:00/2026-12-24T13:00 |
        08:00 | window | 03.02.2026 09.30 - 03.02.2026 10.15 | 2026-02-03T09:30/2026-02-03T10:15 |
        08:00 | window | 24-12-2026 09:00-10:00 | 2026-12-24T09:00/2026-12-24T10:00 |
        08:00 | latest | 2026/12/24 9:00 ~ 24 Dez. 2026 10:00 ~ Dec 24, 2026 at 1 PM | /2026-12-24T09:00 /2026-12-24T10:00 /2026-12-24T13:00 |
        22:00 | latest | 01/12/2026 23:00 ~ 01/13/2026 2:00 | /2026-01-12T23:00 /2026-01-13T02:00 | several days
        08:00 | latest | 03/02/2026 9:00 | /2026-02-03T09:00 | --time-format dmy or mdy
        2026-03-02T08:00 | latest | 03/02/2026 9:00 ~ 03/04/2026 9:00 | /2026-03-02T09:00 /2026-03-04T09:00 |
        24/12/2026 08:00 | window | 9h-10h | 2026-12-24T09:00/2026-12-24T10:00 |
        2026-12-24T08:00 | Lieferdatum;window | 24.12.2026;09:00-10:00 ~ 25.12.2026;09:00-10:00 | 2026-12-24T09:00/2026-12-24T10:00 2026-12-25T09:00/2026-12-25T10:00 |
        08:00 | date;window | 2026-12-24;09:00-10:00 | 09:00/10:00 |
        2026-12-24T08:00 | earliest;latest | 46381.375;46381.5 | 2026-12-25T09:00/2026-12-25T12:00 | a spreadsheet's dates
        2026-12-24T08:00+01:00 | earliest;latest | 46379.75;46380.5 | 2026-12-23T18:00+01:00/2026-12-24T12:00+01:00 | a spreadsheet's dates
        2026-12-24T08:00 | earliest;latest | 79200.25;79201.25 | 2026-12-24T22:00/2026-12-24T22:00:01 | read as seconds
        2026-12-24T08:00 | date;latest | 46380;46380.5 ~ 46381;46381.5 | /2026-12-24T12:00 /2026-12-25T12:00 | a spreadsheet's dates
        2026-12-24T08:00Z | completeAfter;completeBefore | 1798102800000;1798106400000 | 2026-12-24T09:00Z/2026-12-24T10:00Z |
        2026-12-24T08:00Z | earliest;latest | 1798102800;1798106400 | 2026-12-24T09:00Z/2026-12-24T10:00Z |
        1798099200000 | earliest;latest | 1798102800000;1798106400000 | 1798102800/1798106400 |
        08:00 | window | 9-10 ~ 14-16 | 09:00/10:00 14:00/16:00 |
        08:00 | window | 09.30-09.50 ~ 14.45-16.00 | 09:30/09:50 14:45/16:00 | hours and minutes
        08:00 | window | 10.10-10.50 | 10:10/10:50 | hours and minutes
        08:00 | earliest;latest | 0910;1050 | 09:10/10:50 | hours and minutes
        08:00 | window | 11-2 ~ 9-5 ~ 2:00-4:00 ~ 6-9 ~ 12-1 | 11:00/14:00 09:00/17:00 14:00/16:00 06:00/09:00 12:00/13:00 | --time-format 24h
        08:00 | window | 2:00-4:00 ~ 14:00-16:00 | 02:00/04:00 14:00/16:00 | closes before the departure
        21:00 | window | 23:00-01:00 ~ 18:00-02:00 | 23:00/25:00 18:00/26:00 |
        00:30 | window | 23:00-01:00 | /01:00 |
        22:00 | earliest;latest | 01:00; ~ 02:00;03:00 ~ 23:00;23:30 | 25:00/ 26:00/27:00 23:00/23:30 | 's0', 's1' are read as after the midnight
        2026-12-24T21:00 | window | 2026-12-24 23:00-01:00 | 2026-12-24T23:00/2026-12-25T01:00 |
        """)
    void readsEachWayOfWritingAWindow(String departure, String headings, String rows, String windows, String warning) {
        Request request = readRows(departure, headings, rows);
        assertThat(windowsOf(request)).isEqualTo(windows);
        if (warning == null) {
            assertThat(request.warnings()).isEmpty();
        } else {
            assertThat(request.warnings()).anyMatch(said -> said.contains(warning));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        mdy | 08:00 | 03/02/2026 9:00-10:00 | 2026-03-02T09:00/2026-03-02T10:00
        dmy | 08:00 | 03/02/2026 9:00-10:00 | 2026-02-03T09:00/2026-02-03T10:00
        h | 08:00 | 9.30-10.50 | 09:18/10:30
        hhmm | 08:00 | 9.25-10.50 | 09:25/10:50
        hhmm | 08:00 | 910-1050 | 09:10/10:50
        min | 08:00 | 600-630 | 10:00/10:30
        24h | 08:00 | 2:00-4:00 | 02:00/04:00
        same-day | 22:00 | 01:00- | 01:00/
        """)
    void theFlagSettlesAGuess(String hint, String departure, String cell, String windows) {
        Request request = readRows(departure, "window", cell, hint);
        assertThat(windowsOf(request)).isEqualTo(windows);
        assertThat(request.warnings()).noneMatch(warning -> warning.contains("--time-format"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        pickup_tw_start | 09:00 | refused
        wunsch | 9-12 | refused
        open | Mo-Fr 09:00-18:00 | refused
        promised | 24/12/2026 11:00 | refused
        cutoff time | 930 | refused
        install | 45 min | refused
        unpack_minutes | 5 | refused
        stamp | 1798102800000 | warned
        eta | 09:30 | warned
        notes | ring 09:00-10:00 | warned
        ordered | 2026-12-20 | warned
        phone | 1512345678 |
        length | 5 m |
        house | 31-35 |
        min_temp | 5 |
        price | 9.50 |
        """)
    void aColumnThatLooksLikeTimesIsNeverDroppedInSilence(String heading, String cell, String outcome) {
        Supplier<Request> reading = () -> readRows("08:00", "window;" + heading, "09:00-10:00;" + cell);
        List<String> said = "refused".equals(outcome)
                ? List.of(Refusal.of(reading::get))
                : reading.get().warnings();
        assertThat(said)
                .hasSize(outcome == null ? 0 : 1)
                .allSatisfy(sentence -> assertThat(sentence).contains("'" + heading + "'", "--columns", "--ignore"));
    }

    @Test
    void aColumnOfDaysIsReadAsASpreadsheetCountsThemOrElseNamed() {
        assertThat(earliestLatestAndService(
                        read(table("date,window", "46381,09:00-10:00"), "2026-12-24T08:00Z", Map.of())))
                .startsWith((double) Instant.parse("2026-12-25T09:00:00Z").getEpochSecond());
        assertThat(Refusal.of(() -> readRows("08:00", "day;window", "Mon;09:00-10:00 ~ Tue;09:00-10:00")))
                .contains("'day'", "date=NAME");
    }

    @Test
    void aLikelyHeadingIsNeverGuessedBetween() {
        assertThat(Refusal.of(() -> readRows("08:00", "latest;bis", "10:00;11:00")))
                .contains("'bis' are not used");
        assertThat(Refusal.of(() -> readRows("08:00", "bis;before", "10:00;11:00")))
                .contains("'bis'", "'before'");
    }
}
