package org.fctsp.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.fctsp.api.Fctsp;
import org.fctsp.api.Job;
import org.fctsp.cli.flags.RequestFlags;
import org.fctsp.cli.io.Terminal;
import org.fctsp.cli.report.OutputFlags;
import org.fctsp.cli.report.Reporter;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Solves in this process. */
@Command(
        name = "solve",
        sortOptions = false,
        description = "Solve a file here, with no Kafka. Ctrl-C prints the best tour so far.")
public final class SolveCommand implements Callable<Integer> {
    private static final long MAX_WIND_DOWN_SECONDS = 10;

    private final Terminal terminal;
    private final CompletableFuture<Integer> exitStatus = new CompletableFuture<>();
    private volatile boolean interrupted;
    private volatile @Nullable Job job;

    @Parameters(
            paramLabel = "FILE",
            description = "JSON, CSV, .xlsx, GeoJSON, GPX, KML or TSPLIB; - for standard input.")
    String file = "";

    @Mixin
    RequestFlags flags = new RequestFlags();

    @Mixin
    OutputFlags output = new OutputFlags();

    public SolveCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Thread onSignal = new Thread(this::finishThenHalt);
        try {
            int status = Reporter.run(file, flags, output, terminal, (request, reporter) -> {
                Runtime.getRuntime().addShutdownHook(onSignal);
                solve(request, reporter);
            });
            exitStatus.complete(status);
            return status;
        } finally {
            exitStatus.complete(ExitCode.SOFTWARE);
            if (!interrupted) {
                Runtime.getRuntime().removeShutdownHook(onSignal);
            }
        }
    }

    /** Halting replaces the signal's exit status with the search's own. */
    private void finishThenHalt() {
        interrupted = true;
        cancelIfInterrupted();
        Runtime.getRuntime()
                .halt(exitStatus
                        .completeOnTimeout(ExitCode.SOFTWARE, MAX_WIND_DOWN_SECONDS, TimeUnit.SECONDS)
                        .join());
    }

    private void solve(Request request, Reporter reporter) throws InterruptedException {
        Job started = Fctsp.solve(request, Limits.fromEnvironment(), reporter);
        job = started;
        cancelIfInterrupted();
        started.await();
    }

    /** The signal may come before the job has started, or after. */
    private void cancelIfInterrupted() {
        Job started = job;
        if (interrupted && started != null) {
            started.cancel();
        }
    }
}
