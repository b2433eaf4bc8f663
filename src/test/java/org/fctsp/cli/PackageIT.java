package org.fctsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Event;
import org.fctsp.testing.Outcome;
import org.fctsp.testing.Site;
import org.fctsp.testing.Zips;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The archive, unpacked where a user might put it. */
class PackageIT {
    @TempDir
    static Path folder;

    private static String fctsp;

    @BeforeAll
    static void unpack() throws Exception {
        Path place = Files.createDirectories(folder.resolve("with spaces"));
        try (Stream<Path> built = Files.list(Path.of("target"))) {
            Path archive = built.filter(file -> file.toString().endsWith(".tar.gz"))
                    .findFirst()
                    .orElseThrow();
            Outcome.of("tar", "-xzf", archive.toString(), "-C", place.toString(), "--strip-components=1")
                    .succeeded();
        }
        fctsp = place.resolve("bin/fctsp").toString();
    }

    @Test
    void theDemoSolvesThroughKafkaAndWritesAPage() throws Exception {
        ProcessBuilder demo =
                new ProcessBuilder(fctsp, "demo", "--json", "--time-limit", "500ms").directory(folder.toFile());
        demo.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + folder);
        Outcome outcome = Outcome.of(demo).succeeded();
        assertThat(outcome.last().route().tour()).hasSize(320);
        assertThat(outcome.last().job()).endsWith(":0");
        assertThat(Path.of(outcome.err()
                        .substring(outcome.err().indexOf("Wrote ") + 6)
                        .strip()))
                .content()
                .contains("delivery-round");
    }

    @ParameterizedTest
    @CsvSource({
        "examples/van.json, 1",
        "examples/van.json --time-limit 1s, 4",
        "examples/delivery-round.json --max-generations 1, 4"
    })
    void onlyAShortSolveGoesWithoutTheOptimisingCompiler(String arguments, int level) throws Exception {
        ProcessBuilder solve =
                new ProcessBuilder(Stream.concat(Stream.of(fctsp, "solve"), Stream.of(arguments.split(" ", -1)))
                        .toList());
        solve.environment().put("JAVA_OPTS", "-XX:+PrintFlagsFinal");
        assertThat(Outcome.of(solve).succeeded().out())
                .containsPattern("TieredStopAtLevel += " + level)
                .contains("tour: ");
    }

    @Test
    void theDemoSaysWhatItIsDoingAndEndsWithAShortSummary() throws Exception {
        ProcessBuilder demo = new ProcessBuilder(fctsp, "demo", "--time-limit", "100ms").directory(folder.toFile());
        demo.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + folder);

        Outcome outcome = Outcome.of(demo).succeeded();

        assertThat(outcome.err()).containsPattern("(?s)Kafka is up after [\\d.]+ s.*ready after [\\d.]+ s");
        assertThat(outcome.out())
                .contains("320 stops", "tour: depot", "more; the page lists them all")
                .hasSizeLessThan(400);
    }

    @Test
    void underASmallHeapAHugeTableOrArchiveNamesItsLimit() throws Exception {
        Path table = Files.writeString(
                folder.resolve("huge.csv"), "id,x,y,address\n" + ("a,1,2," + "x".repeat(100) + "\n").repeat(600_000));
        Path archive = Files.write(folder.resolve("huge.kmz"), Zips.of("doc.kml", " ".repeat(60 << 20)));

        assertThat(solveUnderSmallHeap(table, Map.of()).err()).contains("more than 100000 stops");
        assertThat(solveUnderSmallHeap(archive, Map.of("FCTSP_LIMITS_MAX_FILE_BYTES", "50000000"))
                        .err())
                .contains("unpacks to more than");
    }

    private static Outcome solveUnderSmallHeap(Path file, Map<String, String> settings) throws Exception {
        ProcessBuilder solve = new ProcessBuilder(fctsp, "solve", file.toString());
        solve.environment().putAll(settings);
        solve.environment().put("JAVA_OPTS", "-Xmx32m");
        return Outcome.of(solve);
    }

    @Test
    void aSignalMakesSolvePrintTheBestTourSoFar() throws Exception {
        Path out = folder.resolve("events.jsonl");
        Process solve = new ProcessBuilder(
                        fctsp,
                        "solve",
                        "examples/delivery-round.json",
                        "--json",
                        "--time-limit",
                        "10m",
                        "--threads",
                        "1")
                .redirectOutput(out.toFile())
                .start();
        try {
            Site.await("the first tour").until(() -> Files.size(out) > 0);
            // A background job inherits an ignored SIGINT, and Java treats SIGTERM just as it does Ctrl-C.
            Site.signal("TERM", solve);
            Event last = new Outcome(solve.waitFor(), Files.readString(out), "")
                    .succeeded()
                    .last();
            assertThat(last.status()).isEqualTo(Event.Status.CANCELLED);
            assertThat(last.route().tour()).hasSize(320);
        } finally {
            solve.destroyForcibly();
        }
    }

    @Test
    void theProductionBuildSolvesButHasNoBrokerAndNoBenchmarks() throws Exception {
        Function<String, String[]> command =
                line -> Stream.concat(WorkerProcess.packaged().stream(), Stream.of(line.split(" ", -1)))
                        .toArray(String[]::new);
        assertThat(Outcome.of(command.apply("--help")).succeeded().out())
                .contains("solve")
                .doesNotContain("demo", "bench");
        assertThat(Outcome.of(command.apply("solve examples/van.json"))
                        .succeeded()
                        .out())
                .contains("tour: depot");
        try (Stream<Path> jars = Files.list(WorkerProcess.home().resolve("worker/lib/main"))) {
            assertThat(jars.map(Path::toString))
                    .isNotEmpty()
                    .noneMatch(jar -> jar.contains("kafka_2.13") || jar.contains("scala"));
        }
    }
}
