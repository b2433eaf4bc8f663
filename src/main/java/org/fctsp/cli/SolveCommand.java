package org.fctsp.cli;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.fctsp.format.Event;
import org.fctsp.format.JobEvents;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.internal.HugeLegs;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.Problem;
import org.fctsp.problem.RequestException;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solution;
import org.fctsp.solver.engine.Engine;
import org.fctsp.solver.engine.RunningSearch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Solves in this process. */
@Command(
        name = "solve",
        sortOptions = false,
        description = "Solve a file here, with no Kafka. Ctrl-C prints the best tour so far.")
public final class SolveCommand implements Callable<Integer> {
    private static final long MOST_WIND_DOWN_SECONDS = 10;

    private final Terminal terminal;
    private final CompletableFuture<Integer> exitStatus = new CompletableFuture<>();
    private volatile boolean interrupted;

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
            exitStatus.complete(Cli.FAILURE);
            if (!interrupted) {
                Runtime.getRuntime().removeShutdownHook(onSignal);
            }
        }
    }

    /** Halting replaces the signal's exit status with the search's own. */
    private void finishThenHalt() {
        interrupted = true;
        Runtime.getRuntime()
                .halt(exitStatus
                        .completeOnTimeout(Cli.FAILURE, MOST_WIND_DOWN_SECONDS, TimeUnit.SECONDS)
                        .join());
    }

    private void solve(Request request, Reporter reporter) throws InterruptedException {
        Problem problem = request.problem();
        int cores = Runtime.getRuntime().availableProcessors();
        Options options = request.options().toBuilder()
                .threads(Objects.requireNonNullElse(request.options().threads(), cores))
                .build();
        JobEvents events = JobEvents.of(request, JobEvents.LOCAL, JobEvents.LOCAL);
        Budget budget = new Budget(
                options,
                System::nanoTime,
                () -> interrupted,
                0,
                Limits.fromEnvironment().maxSolveMs());
        RunningSearch search = new RunningSearch(options.progressIntervalMs());
        Thread thread = new Thread(
                () -> search.run(listener -> Engine.solve(problem, options, request.sketch(), budget, listener)),
                "search");
        thread.setDaemon(true);
        thread.start();
        long sequence = 1;
        while (!search.isOver()) {
            Solution better = search.next(Long.MAX_VALUE);
            if (better != null) {
                reporter.accept(events.improved(sequence++, Event.Route.of(problem, better), budget.elapsedMs()));
            }
        }
        long elapsedMs = budget.elapsedMs();
        try {
            Engine.Outcome outcome = search.outcome();
            Solution best = outcome.best();
            Event.Route route = best == null ? null : Event.Route.of(problem, best);
            reporter.accept(HugeLegs.warnedOf(events.finished(sequence, route, elapsedMs, outcome.reason()), problem));
        } catch (RequestException fault) {
            reporter.accept(events.refused(sequence, fault, elapsedMs));
        } catch (OutOfMemoryError tooBig) {
            reporter.accept(events.refused(
                    sequence,
                    new RequestException(
                            ErrorCode.INTERNAL, "", "The search ran out of memory; raise it with JAVA_OPTS=-Xmx..."),
                    elapsedMs));
        }
    }
}
