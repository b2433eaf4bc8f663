package org.fctsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fctsp.format.Event;
import org.fctsp.format.Plain;
import org.fctsp.solver.StopReason;
import org.fctsp.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
    private static final String STOPS = "examples/stops.csv";
    private static final String MARKUP =
            "id,x,y,zone\n=1+1,0,0,@L\n</script>\u001b[2J,4,0,R\n{{script}},0,3,@L\nZürich;-2,4,3,R\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"json", "csv", "geojson", "tour"})
    void aSavedTourChecksAtItsCostAndCanBeStartedFrom(String extension) {
        String saved = folder.resolve("route." + extension).toString();
        double cost = Outcome.ofCli("", "solve", STOPS, "--start", "depot", "--json", "--output", saved)
                .succeeded()
                .last()
                .route()
                .cost();
        assertThat(Outcome.ofCli("", "check", STOPS, saved, "--start", "depot")
                        .succeeded()
                        .out())
                .isEqualTo("cost: " + Plain.number(cost, 12) + "\nfeasible\n");
        assertThat(Outcome.ofCli(
                                "",
                                "solve",
                                STOPS,
                                "--start",
                                "depot",
                                "--json",
                                "--initial-tour",
                                saved,
                                "--max-generations",
                                "1")
                        .events()
                        .get(0)
                        .route()
                        .cost())
                .isEqualTo(cost);
    }

    @ParameterizedTest
    @ValueSource(strings = {"3%", "0.03"})
    void aTargetGapEndsTheSearch(String gap) {
        Event last = Outcome.ofCli(
                        "", "solve", "examples/delivery-round.json", "--json", "--gap", gap, "--time-limit", "10m")
                .succeeded()
                .last();
        assertThat(last.stopReason()).isEqualTo(StopReason.TARGET_REACHED);
        assertThat(last.route().cost())
                .isBetween(last.route().lowerBound(), 1.03 * last.route().lowerBound());
        assertThat(last.warnings()).isEmpty();
    }

    @Test
    void theSummarySaysHowGoodTheTourIs() {
        assertThat(Outcome.ofCli("", "solve", "examples/delivery-round.json", "--gap", "3%")
                        .succeeded()
                        .out())
                .containsPattern(", and at most [0-3](\\.\\d+)?% above the best possible\n");
        assertThat(Outcome.ofCli(MARKUP, "solve", "-").succeeded().out()).contains(", and the best possible\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "-1%", "%", "NaN"})
    void aGapThatIsNotAShareIsRefused(String gap) {
        assertThat(Outcome.ofCli("", "solve", STOPS, "--gap=" + gap).err()).contains("write it like 1%");
    }

    @Test
    void aTargetGapWithNoBoundDrawsAWarning() {
        assertThat(Outcome.ofCli(
                                "",
                                "solve",
                                STOPS,
                                "--json",
                                "--gap",
                                "1%",
                                "--algorithm",
                                "paper",
                                "--max-generations",
                                "1")
                        .succeeded()
                        .last()
                        .warnings())
                .singleElement()
                .asString()
                .contains("'paper' gives no lower bound");
    }

    @Test
    void flagsShapeTheTour() {
        Event.Route route = Outcome.ofCli(
                        "", "solve", STOPS, "--json", "--start", "depot", "--open", "--cluster-order", "B1,A2,A1,A3")
                .succeeded()
                .last()
                .route();
        assertThat(route.tour()).startsWith("depot");
        assertThat(route.clusters()).containsExactly("B1", "A2", "A1", "A3");
        assertThat(Outcome.ofCli("", "solve", STOPS, "--json", "--end", "p5")
                        .last()
                        .route()
                        .tour())
                .endsWith("p5");
    }

    @ParameterizedTest
    @CsvSource({"123456789, 1", "900, 0"})
    void aTourThatNeedsAHugeLegNamesIt(String cost, int warnings) {
        String request = """
            {"stops": [{"id": "a"}, {"id": "b"}, {"id": "c"}],
             "matrix": [[0, 1, null], [7, 0, COST], [3, 9, 0]]}""";
        assertThat(Outcome.ofCli(request.replace("COST", cost), "solve", "-", "--json")
                        .succeeded()
                        .last()
                        .warnings())
                .hasSize(warnings)
                .allMatch(warning -> warning.contains("the leg from 'b' to 'c'"));
    }

    @Test
    void aHugeLegThatTheTourAvoidsDrawsNoWarning() {
        String request = """
            {"stops": [{"id": "a"}, {"id": "b"}, {"id": "c"}],
             "matrix": [[0, 1e5, 1.23e12], [7e5, 0, 2e5], [3e5, 9e5, 0]]}""";
        assertThat(Outcome.ofCli(request, "solve", "-", "--json")
                        .succeeded()
                        .last()
                        .warnings())
                .isEmpty();
    }

    @Test
    void aMatrixGivesCostsToStopsWithNoCoordinates() throws IOException {
        Path matrix = Files.writeString(folder.resolve("osrm.json"), "{\"durations\":[[0,1,null],[9,0,2],[3,9,0]]}");
        assertThat(Outcome.ofCli("id,zone\na,A\nb,A\nc,B\n", "solve", "-", "--matrix", matrix.toString())
                        .succeeded()
                        .out())
                .contains("cost: 6,", "tour: a b c");
    }

    @Test
    void checkNamesWhatIsWrong() throws IOException {
        Outcome outcome = Outcome.ofCli(
                "",
                "check",
                "examples/van.json",
                Files.writeString(folder.resolve("tour.txt"), "depot\np1\np2\np3\np9\n")
                        .toString());
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out()).contains("'north' is split", "'p4' is missing", "'p9' is not in the problem");
    }

    @Test
    void aTourFileTakesTheEncodingToo() throws IOException {
        Path tour = Files.write(folder.resolve("tour.txt"), "Süd\n".getBytes(StandardCharsets.ISO_8859_1));
        assertThat(Outcome.ofCli("id,x,y,zone\nSüd,1,2,A\n", "check", "-", tour.toString())
                        .err())
                .contains("tour.txt", "--encoding");
        Outcome.ofCli("\ufeffid,x,y,zone\nSüd,1,2,A\n", "check", "-", tour.toString(), "--encoding", "latin1")
                .succeeded();
    }

    @Test
    void usersTextStaysText() throws IOException {
        Path page = folder.resolve("route.html");
        Path sheet = folder.resolve("route.csv");
        Outcome outcome = Outcome.ofCli(MARKUP, "solve", "-", "-o", page.toString(), "-o", sheet.toString())
                .succeeded();
        assertThat(outcome.out()).contains("\\u001b[2J").doesNotContain("\u001b");
        assertThat(Files.readString(sheet))
                .contains(",'=1+1,'@L,", "Zürich;'-2")
                .endsWith(",14\r\n");
        assertThat(Files.readString(page)).contains("\\u003c/script>", "\"{{script}}\"");
    }

    @ParameterizedTest
    @CsvSource({
        "solve absent.csv, absent.csv: There is no such file",
        "solve examples, a folder",
        "solve examples/van.json --time-limit 5, like 500ms",
        "solve examples/van.json --threads 0, from 1 to",
        "solve examples/van.json --start p9, 'p9'",
        "solve examples/van.json --output route.pdf, .geojson",
        "solve examples/van.json --output absent/route.csv, folder exists",
        "solve examples/van.json --output examples/van.json, also an input",
        "solve examples/stops.csv --columns cluster=district, no column 'district'",
        "slove, solve"
    })
    void badUsageGetsAMessageAndStatusTwo(String line, String words) {
        Outcome outcome = Outcome.ofCli("", line.split(" ", -1));
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).startsWith("error: ").contains(words).doesNotContain("\tat ");
    }

    @Test
    void aDeadlineEndsASolveBeforeItsTimeLimit() {
        Event last = Outcome.ofCli(
                        "",
                        "solve",
                        "examples/delivery-round.json",
                        "--json",
                        "--time-limit",
                        "59m",
                        "--answer-within",
                        "50ms")
                .succeeded()
                .last();
        assertThat(last.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
        assertThat(last.warnings()).isEmpty();
    }
}
