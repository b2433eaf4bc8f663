package org.fctsp.cli;

import java.util.concurrent.Callable;
import org.fctsp.cli.io.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;

/** Only the worker's help: the launcher and the image start Quarkus before any command is parsed. */
@Command(
        name = "worker",
        description = "Run the service. It is configured through the environment.",
        footer = {
            "%n  KAFKA_BOOTSTRAP_SERVERS   the brokers (default: localhost:9092)",
            "  QUARKUS_HTTP_PORT         health and metrics (default: 8080)",
            "  FCTSP_SLOTS               jobs run at once (default: the cores)",
            "%nSee docs/configuration.md for the rest."
        })
public final class WorkerCommand implements Callable<Integer> {
    private final Terminal terminal;

    public WorkerCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        terminal.note("error: Start the worker with 'fctsp worker' and no further arguments.");
        return ExitCode.USAGE;
    }
}
