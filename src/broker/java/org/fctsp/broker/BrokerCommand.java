package org.fctsp.broker;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.fctsp.cli.io.Terminal;
import org.fctsp.format.Limits;
import org.fctsp.kafka.TopicNames;
import org.fctsp.problem.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs a local broker until it is stopped. */
@Command(name = "broker", description = "Run a single-node Kafka on loopback, with the topics made.")
public final class BrokerCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--port", description = "The port to listen on (default: 9092).")
    int port = 9092;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Keep the records here (default: a temporary folder, removed on exit).")
    @Nullable
    Path data;

    public BrokerCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (port < 1 || port > 65_535) {
            throw new UsageException("--port is " + port + "; give a port from 1 to 65535.");
        }
        try (Scratch scratch = new Scratch()) {
            LocalBroker broker = scratch.startBroker(port, data == null ? scratch.folder() : data);
            broker.createTopics(TopicNames.fromEnvironment(), Limits.fromEnvironment());
            terminal.say("Kafka is ready on " + broker.bootstrap() + ". Ctrl-C stops it.");
            new CountDownLatch(1).await();
            return 0;
        }
    }
}
