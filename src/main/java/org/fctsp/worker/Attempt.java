package org.fctsp.worker;

import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.fctsp.format.Event;
import org.fctsp.format.JobEvents;
import org.fctsp.format.Request;
import org.fctsp.problem.Problem;
import org.fctsp.problem.RequestException;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solution;
import org.fctsp.solver.StopReason;
import org.fctsp.solver.engine.Engine;
import org.fctsp.solver.engine.RunningSearch;
import org.fctsp.worker.checkpoint.Checkpoint;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One unbroken spell of a job's search, which goes on from the job's checkpoint. */
final class Attempt {
    private static final Logger LOG = Logger.getLogger(Attempt.class);
    /** How often the time used is saved while the tour does not improve. */
    private static final long HEARTBEAT_MS = 5000;

    private final Job.Services services;
    private final Ownership ownership;
    private final Capacity.Ticket ticket;
    private final JobLog log;
    private final Cancellations.Watch cancel;
    private final Checkpoint before;
    private int strikesIfStoppedCleanly;
    private long searchedMs;

    Attempt(
            Job.Services services,
            Ownership ownership,
            Capacity.Ticket ticket,
            JobLog log,
            Cancellations.Watch cancel) {
        this.services = services;
        this.ownership = ownership;
        this.ticket = ticket;
        this.log = log;
        this.cancel = cancel;
        before = log.checkpoint();
        strikesIfStoppedCleanly = before.strikes();
    }

    /** The final event; null if the search was stopped to be resumed, and is checkpointed. */
    @Nullable
    Event run(Supplier<Request> reader, JobEvents unread) throws InterruptedException, Ownership.Ended {
        // The strike is stored before anything that could kill the worker, and is taken back by progress.
        log.save(before.running(before.strikes() + 1, before.elapsedMs()));
        long began = System.nanoTime();
        Request request = reader.get();
        Problem problem = request.problem();
        JobEvents events = JobEvents.of(request, unread.id(), unread.job());
        Event latest = before.latestEvent();
        Event.Route resumed = latest == null ? null : latest.route();
        LOG.infof("%s the search of %d stops", before.sequence() == 0 ? "Starting" : "Resuming", problem.size());

        Options options = optionsFor(request.options());
        long usedMs = before.elapsedMs() + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began);
        Budget budget = new Budget(
                options,
                System::nanoTime,
                () -> cancel.isCancelled() || ownership.isLeaving() || ticket.mustYield(),
                usedMs,
                services.settings().limits().maxSolveMs());
        int[] sketch = resumed == null
                ? request.sketch()
                : resumed.tour().stream().mapToInt(problem.stops()::withId).toArray();
        RunningSearch search = new RunningSearch(options.progressIntervalMs());
        services.threads()
                .execute(() -> search.run(listener -> {
                    try {
                        return Engine.solve(problem, options, sketch, budget, listener);
                    } finally {
                        searchedMs = budget.elapsedMs();
                        ticket.endSearch();
                    }
                }));
        try {
            stream(search, problem, events, budget, resumed == null ? Double.POSITIVE_INFINITY : resumed.cost());
        } finally {
            budget.stop(StopReason.CANCELLED);
        }
        // An event that was on its way as the search ended has read the clock later.
        searchedMs = Math.max(searchedMs, log.checkpoint().elapsedMs());
        try {
            return conclude(search.outcome(), problem, events);
        } catch (RequestException fault) {
            return events.refused(log.nextSequence(), fault, searchedMs);
        }
    }

    /** With the seed unchanged, a resumed search would only repeat the work that it has already done. */
    private Options optionsFor(Options asked) {
        return asked.toBuilder()
                .threads(Math.min(
                        Objects.requireNonNullElse(asked.threads(), 1),
                        services.settings().maxThreads()))
                .seed(asked.seed() + before.sequence() * 0x1_0000_0001L)
                .build();
    }

    private void stream(RunningSearch search, Problem problem, JobEvents events, Budget budget, double resumedCost)
            throws InterruptedException, Ownership.Ended {
        while (!search.isOver()) {
            Solution better = search.next(HEARTBEAT_MS);
            if (better != null) {
                if (log.nextSequence() == 1) {
                    services.metrics().firstTour(budget.elapsedMs(), problem.size());
                }
                boolean progress = better.cost() < resumedCost;
                log.improve(
                        events.improved(log.nextSequence(), Event.Route.of(problem, better), budget.elapsedMs()),
                        progress ? 0 : log.checkpoint().strikes());
            } else if (!search.isOver()) {
                log.save(log.checkpoint().running(0, budget.elapsedMs()));
            }
            if (log.checkpoint().strikes() == 0) {
                strikesIfStoppedCleanly = 0;
                ticket.endIsolation();
            }
        }
    }

    private @Nullable Event conclude(Engine.Outcome outcome, Problem problem, JobEvents events)
            throws InterruptedException, Ownership.Ended {
        Solution best = outcome.best();
        Event.Route route = best == null ? null : Event.Route.of(problem, best);
        if (outcome.reason() != StopReason.CANCELLED || cancel.isCancelled()) {
            return events.finished(log.nextSequence(), route, searchedMs, outcome.reason());
        }
        log.save(
                route == null
                        ? log.checkpoint().running(strikesIfStoppedCleanly, searchedMs)
                        : log.checkpoint()
                                .after(
                                        events.improved(log.nextSequence(), route, searchedMs),
                                        strikesIfStoppedCleanly));
        return null;
    }
}
