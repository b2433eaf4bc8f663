package org.fctsp.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.fctsp.cli.flags.BrokerFlags;
import org.fctsp.cli.io.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Sends a cancel. */
@Command(
        name = "cancel",
        sortOptions = false,
        description = "Cancel the jobs of an id that were sent before now, running or waiting.")
public final class CancelCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "ID", description = "The request's id.")
    String id = "";

    @Option(names = "--job", paramLabel = "NAME", description = "Cancel only this job of the id, such as 3:1042.")
    @Nullable
    String job;

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why; the final event gives it back.")
    @Nullable
    String reason;

    @Mixin
    BrokerFlags broker = new BrokerFlags();

    public CancelCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        broker.client(terminal).cancel(id, job, reason);
        terminal.say("Sent the cancel for " + id + ". If " + (job == null ? "a job of that id" : "its job " + job)
                + " is running or waiting, it ends with its best tour so far; if not, nothing follows.");
        return 0;
    }
}
