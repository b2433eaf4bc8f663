package org.fctsp.worker.internal.job;

import java.util.concurrent.TimeUnit;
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
import org.fctsp.worker.internal.assignment.Assignment;
import org.fctsp.worker.internal.health.JobMetrics;
import org.fctsp.worker.internal.publishing.JobWriter;
import org.fctsp.worker.internal.scheduling.Scheduler;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One run of a job's search, which goes on from the job's checkpoint. */
final class Attempt {
    private static final Logger LOG = Logger.getLogger(Attempt.class);
    /** How often the time used is saved while the tour does not improve. */
    private static final long HEARTBEAT_MS = 5000;

    private final JobWriter writer;
    private final Scheduler.Ticket ticket;
    private final StopSignal stop;
    private final Searcher searcher;
    private final JobMetrics metrics;
    private final Checkpoint before;
    private int crashesIfStoppedCleanly;
    private long searchedMs;

    Attempt(JobWriter writer, Scheduler.Ticket ticket, StopSignal stop, Searcher searcher, JobMetrics metrics) {
        this.writer = writer;
        this.ticket = ticket;
        this.stop = stop;
        this.searcher = searcher;
        this.metrics = metrics;
        before = writer.checkpoint();
        crashesIfStoppedCleanly = before.strikes();
    }

    /** The final event; null if the search was stopped to be resumed, and is checkpointed. */
    @Nullable
    Event run(JobRequest record) throws InterruptedException, Assignment.Ended {
        // Count a crash before anything that could kill the worker. Progress or a clean stop takes it back.
        writer.save(before.running(before.strikes() + 1, before.elapsedMs()));
        long began = System.nanoTime();
        Request request = record.read();
        Problem problem = request.problem();
        JobEvents events = JobEvents.of(request, record.id(), record.events().job());
        Event latest = before.latestEvent();
        Event.Route resumed = latest == null ? null : latest.route();
        LOG.infof("%s the search of %d stops", before.sequence() == 0 ? "Starting" : "Resuming", problem.size());

        // With the seed unchanged, a resumed search would only repeat the work that it has already done.
        Options options = request.options().toBuilder()
                .seed(request.options().seed() + before.sequence() * 0x1_0000_0001L)
                .build();
        long usedMs = before.elapsedMs() + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began);
        Budget budget = searcher.budget(options, System::nanoTime, stop::endsSearch, usedMs);
        int[] initialTour = resumed == null
                ? request.sketch()
                : resumed.tour().stream().mapToInt(problem.stops()::withId).toArray();
        RunningSearch search = searcher.start(problem, options, initialTour, budget, () -> {
            searchedMs = budget.elapsedMs();
            ticket.endSearch();
        });
        try {
            stream(search, problem, events, budget, resumed == null ? Double.POSITIVE_INFINITY : resumed.cost());
        } finally {
            budget.stop(StopReason.CANCELLED);
        }
        // An event that was on its way as the search ended has read the clock later.
        searchedMs = Math.max(searchedMs, writer.checkpoint().elapsedMs());
        try {
            return conclude(search.outcome(), problem, events);
        } catch (RequestException fault) {
            return events.refused(writer.nextSequence(), fault, searchedMs);
        }
    }

    private void stream(RunningSearch search, Problem problem, JobEvents events, Budget budget, double resumedCost)
            throws InterruptedException, Assignment.Ended {
        while (!search.isOver()) {
            Solution better = search.next(HEARTBEAT_MS);
            if (better != null) {
                if (writer.nextSequence() == 1) {
                    metrics.firstTour(budget.elapsedMs(), problem.size());
                }
                boolean progress = better.cost() < resumedCost;
                writer.improve(
                        events.improved(writer.nextSequence(), Event.Route.of(problem, better), budget.elapsedMs()),
                        progress ? 0 : writer.checkpoint().strikes());
            } else if (!search.isOver()) {
                writer.save(writer.checkpoint().running(0, budget.elapsedMs()));
            }
            if (writer.checkpoint().strikes() == 0) {
                crashesIfStoppedCleanly = 0;
                ticket.endIsolation();
            }
        }
    }

    private @Nullable Event conclude(Engine.Outcome outcome, Problem problem, JobEvents events)
            throws InterruptedException, Assignment.Ended {
        Solution best = outcome.best();
        Event.Route route = best == null ? null : Event.Route.of(problem, best);
        if (outcome.reason() != StopReason.CANCELLED || stop.isCancelled()) {
            return events.finished(writer.nextSequence(), route, searchedMs, outcome.reason());
        }
        writer.save(
                route == null
                        ? writer.checkpoint().running(crashesIfStoppedCleanly, searchedMs)
                        : writer.checkpoint()
                                .after(
                                        events.improved(writer.nextSequence(), route, searchedMs),
                                        crashesIfStoppedCleanly));
        return null;
    }
}
