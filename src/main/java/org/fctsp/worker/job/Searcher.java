package org.fctsp.worker.job;

import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.Plan;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Options;
import org.fctsp.solver.engine.Engine;
import org.fctsp.solver.engine.RunningSearch;
import org.fctsp.worker.health.Daemons;
import org.jspecify.annotations.Nullable;

/** Starts searches on threads of their own, within this worker's limits. */
public final class Searcher {
    private final Executor threads = Executors.newCachedThreadPool(Daemons.named("search"));
    private final int maxThreads;
    private final long maxSolveMs;

    public Searcher(int maxThreads, long maxSolveMs) {
        this.maxThreads = maxThreads;
        this.maxSolveMs = maxSolveMs;
    }

    int maxThreads() {
        return maxThreads;
    }

    Budget budget(Options options, LongSupplier nanoClock, BooleanSupplier stopSignal, long usedMs) {
        return new Budget(options, nanoClock, stopSignal, usedMs, maxSolveMs);
    }

    /** The callback runs on the search's thread, as soon as the search has ended. */
    RunningSearch start(
            Problem problem,
            Options asked,
            @Nullable Plan initial,
            @Nullable Double lowerBound,
            Budget budget,
            Runnable onEnd) {
        Options options = asked.toBuilder()
                .threads(Math.min(Objects.requireNonNullElse(asked.threads(), 1), maxThreads))
                .build();
        RunningSearch search = new RunningSearch(options.progressIntervalMs());
        threads.execute(() -> search.run(listener -> {
            try {
                return Engine.solve(problem, options, initial, lowerBound, budget, listener);
            } finally {
                onEnd.run();
            }
        }));
        return search;
    }
}
