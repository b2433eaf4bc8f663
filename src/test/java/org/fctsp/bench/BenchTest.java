package org.fctsp.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fctsp.format.Event;
import org.fctsp.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchTest {
    @TempDir
    Path folder;

    private Outcome benchAgainst(String peerOutput) throws IOException {
        Files.writeString(folder.resolve("square.txt"), "1 0 0 1\n2 4 0 2\n3 0 3 1\n4 4 3 2\n");
        return bench("square.txt", peerOutput);
    }

    private Outcome bench(String file, String peerOutput) throws IOException {
        Files.writeString(folder.resolve("reference.csv"), "file,cost\n" + file + ",14\n");
        Path peer = Files.writeString(folder.resolve("peer.sh"), "printf '" + peerOutput + "'");
        return Outcome.ofCli(
                "",
                "bench",
                folder.toString(),
                "--cold",
                "--seeds",
                "2",
                "--peer",
                "<slow>=sh " + peer,
                "--out",
                folder.toString());
    }

    @Test
    void reportsOurRunsBesideAPeers() throws IOException {
        assertThat(benchAgainst("1 18\\n2.5 16 3 2 4 1\\n").succeeded().out())
                .contains("| square.txt | <slow> | - | - | 0/2 |", "14.2857%", "| fctsp default | 2/2 |");
        assertThat(Files.readAllLines(folder.resolve("runs.csv")))
                .hasSize(5)
                .anyMatch(row -> row.startsWith("square.txt,4,<slow>,1,1,,,,16,"));
        assertThat(folder.resolve("excess.svg")).content().contains("<polyline", "&lt;slow>");
    }

    private Outcome benchOfARing(int referenceCost) throws IOException {
        // Two rows of 20 stops, 10 apart, so the best tour costs 400.
        Files.write(
                folder.resolve("ring.txt"),
                IntStream.range(0, 40)
                        .mapToObj(i -> (i + 1) + " " + 10 * (i % 20) + " " + 10 * (i / 20) + " " + (1 + i / 4))
                        .toList());
        Files.writeString(folder.resolve("reference.csv"), "file,cost\nring.txt," + referenceCost + "\n");
        return Outcome.ofCli(
                "", "bench", folder.toString(), "--cold", "--run-on", "--seeds", "1", "--out", folder.toString());
    }

    @Test
    void runsOnPastTheReferenceAndReportsTheBound() throws IOException {
        assertThat(benchOfARing(800).succeeded().out()).contains("| 50.0000% in 1/1 |");
        assertThat(Files.readAllLines(folder.resolve("runs.csv")).get(1)).contains(",400,");
    }

    @Test
    void refusesABoundAboveTheReference() throws IOException {
        assertThat(benchOfARing(399).err()).contains("a lower bound of 400.0, above its reference cost");
    }

    @Test
    void aLateTourReachesNoReference() throws IOException {
        // Either way round costs 14, but only one is on time at the stop 1.
        Files.writeString(folder.resolve("timed.json"), """
                {"schemaVersion":2,"start":"0","speed":1,
                 "stops":[{"x":0,"y":0},{"x":4,"y":0,"latest":4},{"x":4,"y":3},{"x":0,"y":3}]}""");
        assertThat(bench("timed.json", "1 14 0 3 2 1").succeeded().out())
                .contains("| <slow> | 0/2, 2 late |", "| late | late |", "| fctsp default | 2/2 |");
    }

    @Test
    void aDayThatIsTooFullIsComparedByThePriorityServed() throws IOException {
        Files.writeString(folder.resolve("full.json"), """
   {"schemaVersion":3,"start":"0","speed":1,"finishBy":10,"stops":[{"x":0,"y":0},
    {"x":4,"y":0,"optional":true,"priority":4},{"x":0,"y":3,"optional":true,"priority":3}]}""");
        Files.writeString(folder.resolve("reference.csv"), "file,priority_left_out,cost\nfull.json,3,8\n");
        Path peer = Files.writeString(folder.resolve("peer.sh"), "echo 1 6 0 2");

        assertThat(Outcome.ofCli(
                                "",
                                "bench",
                                folder.toString(),
                                "--cold",
                                "--peer",
                                "cheap=sh " + peer,
                                "--out",
                                folder.toString())
                        .succeeded()
                        .out())
                .contains("| cheap | 0/3 |", "| 25.0000% | 25.0000% |", "| fctsp default | 3/3 |");
    }

    @Test
    void generatesADayOfWhichAboutHalfFits() {
        String request = Outcome.ofCli("", "bench", "generate", "--stops", "300", "--fits", "0.5")
                .succeeded()
                .out();

        Event.Route route = Outcome.ofCli(request, "solve", "-", "--json", "--max-generations", "20")
                .succeeded()
                .last()
                .route();

        assertThat(route.lateness()).isZero();
        assertThat(route.unassigned()).hasSizeBetween(120, 180);
    }

    /** In these rounds, no move near the late stops can repair them. */
    @ParameterizedTest
    @CsvSource({"1, 1", "127, 3"})
    void generatesSlotsThatAreKept(String round, String seed) {
        String request = Outcome.ofCli("", "bench", "generate", "--stops", "2000", "--seed", round, "--slots", "0.2")
                .succeeded()
                .out();
        assertThat(request.split("latest", -1)).hasSizeBetween(350, 450);
        List<Event> events = Outcome.ofCli(
                        request, "solve", "-", "--json", "--target", "1e15", "--threads", "1", "--seed", seed)
                .succeeded()
                .events();
        assertThat(events.get(0).route().lateness()).isPositive();
        assertThat(events.get(events.size() - 1).route().lateness()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"1 13 1 3 4 2, it costs 14.0", "1 16 1 2 3 4, is split", "1 14, no tour"})
    void refusesAPeersWrongTour(String output, String words) throws IOException {
        assertThat(benchAgainst(output).err()).contains(words);
    }
}
