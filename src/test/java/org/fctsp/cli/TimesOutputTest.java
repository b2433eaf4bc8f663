package org.fctsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.fctsp.format.Event;
import org.fctsp.format.json.Json;
import org.fctsp.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.ExitCode;

class TimesOutputTest {
    /** The van is a minute late at a, whatever it does, and then waits at b. */
    private static final String STOPS = """
            id,x,y,zone,window
            depot,0,0,,-09:00
            a,120,0,A,-08:01
            b,180,0,B,08:30-08:45
            """;

    @TempDir
    Path folder;

    private static Outcome run(String input, String... args) {
        return Outcome.ofCli(
                input,
                Stream.concat(Stream.of(args), Stream.of("--start", "depot", "--departure", "08:00"))
                        .toArray(String[]::new));
    }

    @Test
    void theSummaryAndTheCsvHaveClockTimes() throws IOException {
        Path saved = folder.resolve("route.csv");
        assertThat(run(STOPS, "solve", "-", "--speed", "1", "--output", saved.toString())
                        .succeeded()
                        .out())
                .contains("times: 08:00:00 at the first stop, 08:30:00 at the last; 1 late, by 60 s (00:01:00) in all")
                .doesNotContain("best possible");
        assertThat(Files.readAllLines(saved))
                .satisfiesExactly(
                        row -> assertThat(row).contains(",time,wait,lateness"),
                        row -> assertThat(row).contains(",08:00:00,00:00:00,00:00:00"),
                        row -> assertThat(row).contains(",08:02:00,00:00:00,00:01:00"),
                        row -> assertThat(row).contains(",08:30:00,00:27:00,00:00:00"),
                        row -> assertThat(row).contains(",08:33:00,00:00:00,00:00:00"));
    }

    @Test
    void aRequestInSecondsIsAnsweredInSeconds() throws IOException {
        Path saved = folder.resolve("route.geojson");
        String request = """
                {"schemaVersion":2,"start":"depot","roundTrip":false,"matrix":[[0,120],[120,0]],"stops":[
                 {"id":"depot","lat":52,"lon":13},{"id":"a","lat":52.01,"lon":13,"latest":100}]}""";
        Outcome.ofCli(request, "solve", "-", "--output", saved.toString()).succeeded();
        JsonNode features = Json.tree(Files.readAllBytes(saved)).path("features");
        assertThat(features.at("/0/properties").toString()).contains("\"finish\":120,\"lateness\":20");
        assertThat(features.at("/2/properties").toString()).contains("\"time\":120,\"wait\":0,\"lateness\":20");
    }

    @Test
    void checkNamesEachLateStopAndBrokenRule() throws IOException {
        Path tour = Files.writeString(folder.resolve("tour.txt"), "depot\nb\na\n");
        Outcome outcome =
                run(STOPS, "check", "-", tour.toString(), "--speed", "1", "--service", "15m", "--before", "A:B");
        assertThat(outcome.status()).isEqualTo(ExitCode.SOFTWARE);
        assertThat(outcome.out())
                .contains(
                        "lateness: 2880 s (00:48:00)",
                        "The stop 'a' is late by 2700 s (00:45:00): at 08:46:00, and due by 08:01:00.",
                        "The return to 'depot' is late by 180 s (00:03:00): at 09:03:00, and due by 09:00:00.")
                .containsPattern("not feasible:\n  .*'[AB]'.*'[AB]'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "geojson"})
    void theExampleKeepsItsWindowsAndItsSavedTourChecks(String extension) {
        String saved = folder.resolve("route." + extension).toString();
        Event last = run("", "solve", "examples/windows.csv", "--speed", "30km/h", "--json", "--output", saved)
                .succeeded()
                .last();
        assertThat(last.route().lateness()).isZero();
        assertThat(last.warnings()).isEmpty();
        assertThat(run("", "check", "examples/windows.csv", saved, "--speed", "30km/h")
                        .succeeded()
                        .out())
                .contains("lateness: 0 s\n")
                .endsWith("\nfeasible\n");
    }
}
