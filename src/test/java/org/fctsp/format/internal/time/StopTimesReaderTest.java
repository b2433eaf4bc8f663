package org.fctsp.format.internal.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.internal.draft.RequestDraft;
import org.fctsp.format.internal.input.Input;
import org.fctsp.format.internal.rows.ReadOptions;
import org.fctsp.format.internal.stops.StopFiles;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Timing;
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

    private static Request read(String content, String departure, Map<String, String> columns) {
        RequestDraft draft = StopFiles.read(
                Input.ofText(content, false), new ReadOptions(columns, departure, Limits.DEFAULTS), envelope -> {});
        draft.ordering().setStart("depot");
        draft.times().setSpeed(departure == null ? null : 1.0);
        return draft.toRequest();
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
            tw_start,tw_end,service_s                                | 8:30 AM,1:00 PM,180
            readyTime,dueTime,durationHours                          | 8:30am,1pm,0.05
            open,close,dwell                                         | 8h30,13h00,0:03:00
            from,to,stop_time_hhmm                                   | 08:30,13:00,00:03
            earliest_min,latest_h,service_min                        | 510,13,3
            window,service                                           | 08:30-13:00,PT3M
            Delivery Slot,service                                    | 8:30 – 1 PM,3 min
            time window,service                                      | 8:30 am to 1 pm,180s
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
            08:00 | von,bis,service | 08:30,13:00,3m                      | 'von', 'bis' are not used
                  | window,service  | 08:30-13:00,3m                      | 'window', 'service' are ignored; give --departure
            """)
    void warnsOfWhatItAssumesOrLeavesOut(String departure, String headings, String cells, String words) {
        assertThat(read(table(headings, cells), departure, Map.of()).warnings())
                .singleElement()
                .asString()
                .contains(words);
    }

    @Test
    void readsNoTimesWithoutADeparture() {
        assertThat(read(table("window", "nonsense"), null, Map.of())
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
            latest          | 03/02/2026 13:00          | is '03/02/2026 13:00'; give a time
            window          | morning                   | give a window like 08:00-10:00
            window          | 08:00-10:00; afterwards   | give a window like 08:00-10:00
            window          | 22:00-02:00               | ends at '02:00', before it begins at '22:00'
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
}
