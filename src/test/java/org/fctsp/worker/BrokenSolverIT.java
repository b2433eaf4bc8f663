package org.fctsp.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Event;
import org.fctsp.problem.ErrorCode;
import org.fctsp.solver.Algorithm;
import org.fctsp.solver.Options;
import org.fctsp.testing.Outcome;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** A real worker, in whose jar the paper's solver is replaced by one that throws. */
@Tag("faults")
@DisabledIfSystemProperty(named = "native", matches = ".*")
class BrokenSolverIT {
    private static final String BROKEN = """
        package org.fctsp.solver.paper;
        public class PaperSolver {
            public static PaperSolver accepting(org.fctsp.problem.model.Problem problem) {
                if (problem.size() == 20) {
                    throw new IllegalStateException("a customer's address");
                }
                throw new LinkageError();
            }
        }""";

    private static List<String> brokenWorker(Path folder) throws Exception {
        Path worker = folder.resolve("worker");
        Outcome.of("cp", "-R", WorkerProcess.home().resolve("worker").toString(), worker.toString())
                .succeeded();
        Path jar;
        try (Stream<Path> jars = Files.list(worker.resolve("app"))) {
            jar = jars.findFirst().orElseThrow();
        }
        Path source = Files.writeString(folder.resolve("PaperSolver.java"), BROKEN);
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-cp", jar.toString(), source.toString()))
                .isZero();
        try (FileSystem classes = FileSystems.newFileSystem(jar)) {
            Files.copy(
                    folder.resolve("PaperSolver.class"),
                    classes.getPath("org/fctsp/solver/paper/PaperSolver.class"),
                    StandardCopyOption.REPLACE_EXISTING);
        }
        return Site.worker("-Xmx256m").stream()
                .map(word -> word.endsWith("quarkus-run.jar")
                        ? worker.resolve("quarkus-run.jar").toString()
                        : word)
                .toList();
    }

    @Test
    void aFaultInASearchFailsItsJobAndOneInTheWorkerAsksForARestart(@TempDir Path folder) throws Exception {
        try (Site site = new Site()) {
            WorkerProcess broken = site.launch(brokenWorker(folder));
            site.send(0, "fails", Requests.quiet(100));
            site.send(0, "next", Requests.square());
            site.awaitDrained();
            Event failed = site.awaitFinal("fails");
            assertThat(failed.status()).isEqualTo(Event.Status.FAILED);
            assertThat(failed.error().code()).isEqualTo(ErrorCode.INTERNAL);
            assertThat(site.records(site.topics.deadLetters()))
                    .singleElement()
                    .extracting(ConsumerRecord::value)
                    .isEqualTo(Requests.quiet(100));
            assertThat(site.awaitFinal("next").status()).isEqualTo(Event.Status.COMPLETED);
            assertThat(broken.log() + failed.error().message())
                    .contains("IllegalStateException")
                    .doesNotContain("address");
            assertThat(broken.get("/q/health/live")).contains("UP");

            site.send(
                    0,
                    "kept",
                    Requests.round(
                            30, new Options.Builder().algorithm(Algorithm.PAPER).timeLimitMs(100L)));
            Site.await("a call for a restart").until(() -> broken.failure("live") != null);
            assertThat(site.lag()).isEqualTo(1);
            Site.terminate(broken);
            site.launch();
            assertThat(site.awaitFinal("kept").status()).isEqualTo(Event.Status.COMPLETED);
            site.awaitDrained();
            List.of("fails", "next", "kept").forEach(site::assertOrderly);
        }
    }
}
