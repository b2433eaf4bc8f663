package org.fctsp.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

    @Mixin
    BrokerFlags broker = new BrokerFlags();

    public CancelCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        broker.client(terminal).cancel(id);
        terminal.say(
                "Sent the cancel for " + id + ". Its final event has the best tour so far; 'fctsp watch' shows it.");
        return 0;
    }
}
