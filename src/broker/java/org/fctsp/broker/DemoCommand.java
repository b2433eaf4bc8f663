package org.fctsp.broker;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.fctsp.cli.flags.RequestFlags;
import org.fctsp.cli.io.Client;
import org.fctsp.cli.io.Terminal;
import org.fctsp.cli.report.OutputFlags;
import org.fctsp.cli.report.Reporter;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.kafka.TopicNames;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The whole service in one command. */
@Command(
        name = "demo",
        sortOptions = false,
        description = "Start a broker and a worker, solve one request through them, and stop.")
public final class DemoCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "The stops, as for solve (default: a delivery round of our own).")
    String file = WorkerProcess.home().resolve("examples/delivery-round.json").toString();

    @Mixin
    RequestFlags flags = new RequestFlags();

    @Mixin
    OutputFlags output = new OutputFlags();

    public DemoCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        output.keepBrief();
        return Reporter.run(file, flags, output, terminal, (request, reporter) -> {
            if (!output.hasPage()) {
                output.add(Files.createTempFile("fctsp-route-", ".html"));
            }
            solveThroughKafka(request, reporter);
        });
    }

    private void solveThroughKafka(Request request, Reporter reporter) throws IOException, InterruptedException {
        TopicNames topics = TopicNames.from(setting -> null);
        Limits limits = Limits.fromEnvironment();
        int port = Ports.free();
        long began = System.nanoTime();
        terminal.note("Starting Kafka on 127.0.0.1:" + port + " and a worker, which takes about ten seconds.");
        try (Scratch scratch = new Scratch()) {
            WorkerProcess worker = scratch.startWorker(
                    Map.of("KAFKA_BOOTSTRAP_SERVERS", "127.0.0.1:" + port, "FCTSP_WARM_UP_MS", "0"),
                    "-XX:MaxRAMPercentage=50");
            LocalBroker broker = scratch.startBroker(port, scratch.folder().resolve("kafka"));
            broker.createTopics(topics, limits);
            terminal.note("Kafka is up after " + secondsSince(began) + "; waiting for the worker.");
            worker.awaitReady();
            terminal.note("The worker is ready after " + secondsSince(began) + ".");
            terminal.note("Sending " + request.id() + " to " + topics.requests() + ", and following " + topics.results()
                    + ".");
            new Client(broker.clients().properties(), topics, limits).submit(request, reporter, () -> {
                if (!worker.process().isAlive()) {
                    throw new RequestException(
                            ErrorCode.INTERNAL,
                            "",
                            "The worker stopped, with the status "
                                    + worker.process().exitValue() + ".");
                }
            });
        }
    }

    private static String secondsSince(long nanoTime) {
        return String.format(Locale.ROOT, "%.1f s", (System.nanoTime() - nanoTime) / 1e9);
    }
}
