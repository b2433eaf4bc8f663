package org.fctsp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.fctsp.format.Event;
import org.fctsp.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputFlagsTest {
    private static final String STOPS = "id,x,y,zone\na,0,0,A\nb,3,4,B\n";

    @TempDir
    Path folder;

    private static Event solve(String stops, String... flags) {
        return Outcome.ofCli(
                        stops,
                        Stream.concat(Stream.of("solve", "-", "--json"), Stream.of(flags))
                                .toArray(String[]::new))
                .last();
    }

    private String file(String content) throws IOException {
        return Files.writeString(folder.resolve("file"), content).toString();
    }

    @Test
    void theMetricIsChosen() {
        Event degrees = solve("id,X,Y,zone\na,10.001,60.001,A\nb,10.101,60.001,B\n", "--metric", "haversine", "--open");

        assertThat(solve(STOPS, "--metric", "MANHATTAN").route().cost()).isEqualTo(14);
        assertThat(degrees.route().cost()).isCloseTo(5560, within(1.0));
        assertThat(degrees.warnings()).isEmpty();
    }

    @Test
    void theUnitTurnsCostsIntoTime() throws IOException {
        String[] flags = {"--matrix", file("0,2\n2,0"), "--start", "a", "--service", "0s", "--unit"};

        assertThat(solve(STOPS, with(flags, "min")).route().times().begins()).startsWith(0.0, 120.0);
        assertThat(solve(STOPS, with(flags, "km", "--speed", "60km/h"))
                        .route()
                        .times()
                        .begins()
                        .get(1))
                .isCloseTo(120, within(1e-9));
        assertThat(solve(STOPS, with(flags, "km")).error().message()).contains("--speed");
    }

    private static String[] with(String[] flags, String... more) {
        return Stream.concat(Stream.of(flags), Stream.of(more)).toArray(String[]::new);
    }

    @Test
    void anEmptyListOfPlaceholdersKeepsEveryCluster() {
        Event last = solve(STOPS.replace(",A", ",NA"), "--no-cluster", "");

        assertThat(last.route().clusters()).contains("NA");
        assertThat(last.warnings()).isEmpty();
    }

    @Test
    void anInitialTourLosesTheStopsThatAreGone() throws IOException {
        Event last = solve(STOPS, "--initial-tour", file("depot\nb\ndone\na\n"));

        assertThat(last.route().tour()).containsExactlyInAnyOrder("a", "b");
        assertThat(last.warnings()).singleElement().asString().contains("'depot', 'done'");
        assertThat(solve(STOPS, "--initial-tour", file("x\ny\n")).error().message())
                .contains("'x', 'y'");
    }
}
