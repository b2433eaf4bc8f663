package org.fctsp.api;

import java.util.Objects;
import java.util.function.Consumer;
import org.fctsp.format.Event;
import org.fctsp.format.JobEvents;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.internal.HugeLegs;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solution;
import org.fctsp.solver.engine.Engine;
import org.fctsp.solver.engine.RunningSearch;
import org.jspecify.annotations.Nullable;

/** Runs one job in this process: its search on one thread, and its events on another. */
final class LocalSolve {
    private final Request request;
    private final Options options;
    private final JobEvents events;
    private final Job job;
    private final Budget budget;
    private final RunningSearch search;
    private volatile boolean cancelled;
    private volatile @Nullable String cancelReason;

    LocalSolve(Request request, Limits limits, Consumer<Event> listener) {
        this.request = request;
        int cores = Runtime.getRuntime().availableProcessors();
        options = request.options().toBuilder()
                .threads(Objects.requireNonNullElse(request.options().threads(), cores))
                .build();
        events = JobEvents.of(request, JobEvents.LOCAL, JobEvents.LOCAL);
        job = new Job(events.id(), listener, (name, reason) -> {
            cancelReason = reason;
            cancelled = true;
        });
        job.setName(JobEvents.LOCAL);
        budget = new Budget(
                options, System::nanoTime, () -> cancelled || job.result().isDone(), 0, limits.maxSolveMs());
        search = new RunningSearch(options.progressIntervalMs());
    }

    Job start() {
        Thread reporting = daemon("fctsp-events", this::report);
        job.deliverOn(reporting);
        daemon(
                        "fctsp-search",
                        () -> search.run(listener -> Engine.solveFrom(
                                request.problem(), options, request.initialPlan(), null, budget, listener)))
                .start();
        reporting.start();
        return job;
    }

    private static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }

    private void report() {
        try {
            long sequence = 1;
            while (!search.isOver()) {
                Solution better = search.next(Long.MAX_VALUE);
                if (better != null) {
                    job.offer(
                            events.improved(sequence++, Event.Route.of(request.problem(), better), budget.elapsedMs()));
                }
            }
            job.offer(finalEvent(sequence, budget.elapsedMs()).withCancelReason(cancelReason));
        } catch (InterruptedException | RuntimeException | Error failure) {
            job.result().completeExceptionally(failure);
        }
    }

    private Event finalEvent(long sequence, long elapsedMs) {
        try {
            Engine.Outcome outcome = search.outcome();
            Solution best = outcome.best();
            Event.Route route = best == null ? null : Event.Route.of(request.problem(), best);
            return HugeLegs.warnedOf(events.finished(sequence, route, elapsedMs, outcome.reason()), request.problem());
        } catch (RequestException fault) {
            return events.refused(sequence, fault, elapsedMs);
        } catch (OutOfMemoryError tooBig) {
            return events.refused(
                    sequence,
                    new RequestException(
                            ErrorCode.INTERNAL, "", "The search ran out of memory; raise it with JAVA_OPTS=-Xmx..."),
                    elapsedMs);
        }
    }
}
