package org.fctsp.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.fctsp.cli.flags.BrokerFlags;
import org.fctsp.cli.io.Client;
import org.fctsp.cli.io.Terminal;
import org.fctsp.cli.report.OutputFlags;
import org.fctsp.cli.report.Reporter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Follows a job that was sent before. */
@Command(
        name = "watch",
        sortOptions = false,
        description = "Follow the latest job of an id, from its first event to its last.")
public final class WatchCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "ID", description = "The request's id.")
    String id = "";

    @Option(
            names = "--job",
            paramLabel = "PARTITION:OFFSET",
            description = "Follow this job of the id, not the latest.")
    @Nullable
    String job;

    @Option(names = "--json", description = "Print the events as JSON Lines, and nothing else.")
    boolean json;

    @Mixin
    BrokerFlags broker = new BrokerFlags();

    public WatchCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        OutputFlags output = new OutputFlags();
        output.json = json;
        Reporter reporter = new Reporter(terminal, output, null);
        broker.client(terminal).watch(id, job, reporter, Client.waitingHint(terminal));
        return reporter.status();
    }
}
