package org.fctsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fctsp.format.Event;
import org.fctsp.format.json.Json;
import org.fctsp.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.ExitCode;

/** The van drives a unit a second. */
class DayFlagsTest {
    private static final String STOPS = """
    id,x,y,zone,window,priority,weight,volume
    depot,0,0,,,,,
    a,600,0,A,"7:00-8:05, 8:30-9:00",1,10,1
    b,1200,0,B,,5,10,1
    b,1200,0,B,,,15,1
    c,-3000,0,C,,2,1,7
    """;

    @TempDir
    Path folder;

    private static Outcome run(String input, String line, Object... more) {
        return Outcome.ofCli(
                input,
                Stream.concat(Stream.of(line.split(" ", -1)), Stream.of(more).map(Object::toString))
                        .toArray(String[]::new));
    }

    private static Outcome solve(String flags, Object... more) {
        return run(STOPS, "solve - --start depot --departure 08:00 --speed 1 " + flags, more);
    }

    @Test
    void theSummaryAndTheTableShowTheBreakInItsPlaceAndWhatIsLeftOut() throws IOException {
        Path saved = folder.resolve("route.csv");

        String out = solve("--optional --finish-by 09:00 --break 10m@08:35-08:38 -o", saved)
                .succeeded()
                .out();

        assertThat(out)
                .contains(
                        "break: 08:35:00, after 'a'",
                        "day: ends at 08:50:00, with 40 min of driving, 0 s of service, 10 min of breaks and 0 s of waiting",
                        "left out: 1 stop\n  'c': It would add");
        assertThat(Files.readString(saved))
                .containsSubsequence("depot", "b", "b", "a", "Break of 10 min", "depot", "c", "Left out. It would add");
        assertThat(run(
                                STOPS,
                                "check - --start depot --departure 08:00 --speed 1 --optional --finish-by 09:00 --break 10m@08:35-08:38 --strict",
                                saved)
                        .succeeded()
                        .out())
                .contains("priority left out: 2");
    }

    @Test
    void geoJsonHasTheBreakAndTheReason() throws IOException {
        Path saved = folder.resolve("route.geojson");
        String stops = "id,lat,lon,optional\ndepot,52,13,\na,52.01,13,no\nfar,53,13,yes\n";
        String flags = "- --start depot --departure 08:00 --speed 30km/h --finish-by 09:00 --break 5m@08:03-08:03";

        run(stops, "solve " + flags + " -o", saved).succeeded();

        JsonNode features = Json.tree(Files.readAllBytes(saved)).path("features");
        assertThat(features.at("/2/properties/breaks/0/time").asText()).isEqualTo("08:03:00");
        assertThat(features.at("/3/properties/unassigned").asText()).contains("the shift ends at 09:00");
        assertThat(run(stops, "check " + flags, saved).succeeded().out()).contains("left out: 1 stop");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    weight=26,volume=100 | b c
    weight=24            | a c
    Weight=100,volume=8  | a b
    """)
    void theRowsOfAStopAddUpAgainstEachCapacity(String capacity, String served) {
        assertThat(solve("--json --optional --capacity " + capacity)
                        .last()
                        .route()
                        .tour())
                .containsExactlyInAnyOrder(("depot " + served).split(" ", -1));
    }

    @Test
    void aSecondWindowMayHaveColumnsOfItsOwn() {
        String stops = "id,x,y,zone,open,close,open 2,close 2\ndepot,0,0,,,,,\na,600,0,A,7:00,8:05,8:30,9:00\n";

        Event last = run(stops, "solve - --json --start depot --departure 08:00 --speed 1")
                .last();

        assertThat(last.route().times().begins()).containsExactly(8 * 3600.0, 8.5 * 3600);
        assertThat(last.warnings()).isEmpty();
    }

    @Test
    void aPathWithNoStartHasTimes() {
        Event last = run("id,x,y,window\na,0,0,\nb,60,0,-08:00\n", "solve - --json --open --departure 08:00 --speed 1")
                .last();

        assertThat(last.route().tour()).containsExactly("b", "a");
        assertThat(last.route().times().begins()).containsExactly(28_800.0, 28_860.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    --matrix REPLY --cost distance                  | 900 | 70
    --matrix REPLY                                  | 70  | 70
    --durations REPLY                               | 5   | 70
    --matrix REPLY --cost distance --speed 10m/s    | 900 | 90
    --matrix REPLY --cost distance --durations GRID | 900 | 33
    """)
    void distanceAndTimeComeTogether(String flags, double cost, double arrival) throws IOException {
        Path reply = Files.writeString(
                folder.resolve("reply"),
                "{\"code\":\"Ok\",\"durations\":[[0,70],[80,0]],\"distances\":[[0,900],[950,0]]}");
        Path grid = Files.writeString(folder.resolve("grid"), "0,33\n44,0\n");
        Object[] files = Stream.of(flags.split(" ", -1))
                .map(word -> word.equals("REPLY") ? reply : word.equals("GRID") ? grid : word)
                .toArray();

        Event.Route route = run("id,x,y\na,0,0\nb,3,4\n", "solve - --json --start a --open --departure 00:00", files)
                .succeeded()
                .last()
                .route();

        assertThat(route.cost()).isEqualTo(cost);
        assertThat(route.times().begins()).containsExactly(0.0, arrival);
    }

    @Test
    void aSummarySaysHowLateTheVanMayLeave() {
        assertThat(run(
                                "id,x,y,window\ndepot,0,0,\na,600,0,12:00-13:00\n",
                                "solve - --start depot --departure 08:00 --speed 1")
                        .succeeded()
                        .out())
                .contains("3 h 50 min of waiting", "latest departure that makes nobody late: 12:50:00");
    }

    @Test
    void checkTimesADriversOwnOrderAndFailsALateOneUnlessThatIsAllowed() throws IOException {
        Path order = Files.writeString(folder.resolve("order.txt"), "depot\nc\na\nb\n");
        Path saved = folder.resolve("timetable.csv");
        String check = "check - --start depot --departure 08:00 --speed 1 --finish-by 10:00";

        assertThat(run(STOPS, check, order, "--no-strict", "-o", saved)
                        .succeeded()
                        .out())
                .contains("The stop 'a' is late by 3000 s", "The end of the day is late by 1200 s");
        assertThat(Files.readString(saved)).containsSubsequence(",c,", "08:50:00", ",a,", "09:50:00");
        assertThat(List.of(run(STOPS, check, order), run(STOPS, check, order, "--strict")))
                .allMatch(late ->
                        late.status() == ExitCode.SOFTWARE && !late.out().contains("feasible"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"json", "csv", "xlsx", "tour"})
    void aPlanThatServesNothingIsSaved(String extension) {
        Path saved = folder.resolve("route." + extension);

        assertThat(run("id,x,y,weight\na,0,0,5\n", "solve - --optional --capacity 1 -o", saved)
                        .succeeded()
                        .out())
                .contains("left out: 1 stop");
        assertThat(saved).isNotEmptyFile();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    --break 30m                       | 30m@12:00-13:30
    --break 30m@13:00-12:00           | break
    --finish-by soon                  | --finish-by
    --capacity lots                   | give a number like 100
    --capacity 100                    | 'weight'
    --capacity pallets=3              | 'pallets', which is not one column
    --capacity weight=30              | carries 30
    --optional --algorithm paper      | paper
    """)
    void badUseIsRefusedWithItsMend(String flags, String words) {
        Outcome outcome = solve(flags);

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(words);
    }

    @Test
    void theExampleLeavesOutSomeStopsAndIsNotLate() {
        Event last = run(
                        "",
                        "solve examples/day.csv --json --start depot --departure 08:00 --speed 30km/h --finish-by 15:00 --break 30m@12:00-13:30 --capacity 400 --max-generations 20")
                .succeeded()
                .last();

        assertThat(last.route().lateness()).isZero();
        assertThat(last.route().unassigned()).isNotEmpty();
        assertThat(last.route().times().breaks()).hasSize(1);
        assertThat(last.warnings()).singleElement().asString().startsWith("The tour leaves out");
    }
}
