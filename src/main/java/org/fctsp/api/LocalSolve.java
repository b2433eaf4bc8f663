package org.fctsp.api;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.fctsp.format.Event;
import org.fctsp.format.HugeLegs;
import org.fctsp.format.JobEvents;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.NamedCosts;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.model.Problem;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solution;
import org.fctsp.solver.StopReason;
import org.fctsp.solver.engine.Engine;
import org.fctsp.solver.engine.RunningSearch;
import org.fctsp.sources.fetch.Patience;
import org.jspecify.annotations.Nullable;

/** Runs one job in this process: its search on one thread, and its events on another. */
final class LocalSolve {
    /** What is left for the search if the costs took all the time that the answer had. */
    private static final long MIN_SEARCH_MS = 50;

    private final Request asked;
    private final Limits limits;
    private final @Nullable CostSources sources;
    private final Job job;
    private final long startNanos = System.nanoTime();
    private volatile boolean cancelled;
    private volatile @Nullable String cancelReason;

    LocalSolve(Request request, Limits limits, @Nullable CostSources sources, Consumer<Event> listener) {
        asked = request;
        this.limits = limits;
        this.sources = sources;
        job = new Job(eventsOf(request).id(), listener, (name, reason) -> {
            cancelReason = reason;
            cancelled = true;
        });
        job.setName(JobEvents.LOCAL);
    }

    private static JobEvents eventsOf(Request request) {
        return JobEvents.of(request, JobEvents.LOCAL, JobEvents.LOCAL);
    }

    Job start() {
        Thread reporting = daemon("fctsp-events", this::run);
        job.deliverOn(reporting);
        reporting.start();
        return job;
    }

    private static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }

    private void run() {
        try {
            job.offer(solve().withCancelReason(cancelReason));
        } catch (InterruptedException | RuntimeException | Error failure) {
            job.result().completeExceptionally(failure);
        }
    }

    private boolean isOver() {
        return cancelled || job.result().isDone();
    }

    /** Returns the final event. */
    private Event solve() throws InterruptedException {
        Request request = asked;
        if (asked.problem().costs() instanceof NamedCosts) {
            try {
                request = Objects.requireNonNullElseGet(sources, () -> CostSources.of(Map.of(), limits))
                        .sources
                        .fetch(asked, Patience.of(asked.options(), 0, 0, this::isOver))
                        .toRequest();
            } catch (RequestException fault) {
                return eventsOf(asked).refused(1, fault, 0);
            } catch (CancellationException whileWaiting) {
                return eventsOf(asked).finished(1, null, 0, StopReason.CANCELLED);
            }
        }
        return search(request);
    }

    private Event search(Request request) throws InterruptedException {
        Long answerWithinMs = request.options().answerWithinMs();
        long waitedMs = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
        Options options = request.options().toBuilder()
                .threads(Objects.requireNonNullElse(
                        request.options().threads(), Runtime.getRuntime().availableProcessors()))
                .answerWithinMs(
                        answerWithinMs == null
                                ? null
                                : Math.max(answerWithinMs - waitedMs, Math.min(answerWithinMs, MIN_SEARCH_MS)))
                .build();
        Budget budget = new Budget(options, System::nanoTime, this::isOver, 0, limits.maxSolveMs());
        RunningSearch search = new RunningSearch(options.progressIntervalMs());
        Problem problem = request.problem();
        daemon(
                        "fctsp-search",
                        () -> search.run(listener ->
                                Engine.solve(problem, options, request.initialPlan(), null, budget, listener)))
                .start();
        JobEvents events = eventsOf(request);
        long sequence = 1;
        while (!search.isOver()) {
            Solution better = search.next(Long.MAX_VALUE);
            if (better != null) {
                job.offer(events.improved(sequence++, Event.Route.of(problem, better), budget.elapsedMs()));
            }
        }
        return finalEvent(search, problem, events, sequence, budget.elapsedMs());
    }

    private static Event finalEvent(
            RunningSearch search, Problem problem, JobEvents events, long sequence, long elapsedMs) {
        try {
            Engine.Outcome outcome = search.outcome();
            Solution best = outcome.best();
            Event.Route route = best == null ? null : Event.Route.of(problem, best);
            return HugeLegs.warnedOf(
                    events.finished(sequence, route, elapsedMs, outcome.reason()), problem, events.options());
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
