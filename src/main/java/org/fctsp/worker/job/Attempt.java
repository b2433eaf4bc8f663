package org.fctsp.worker.job;

import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.fctsp.format.Event;
import org.fctsp.format.HugeLegs;
import org.fctsp.format.JobEvents;
import org.fctsp.format.Request;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.Plan;
import org.fctsp.problem.plan.Score;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solution;
import org.fctsp.solver.StopReason;
import org.fctsp.solver.engine.Engine;
import org.fctsp.solver.engine.RunningSearch;
import org.fctsp.sources.Pricing;
import org.fctsp.worker.assignment.Assignment;
import org.fctsp.worker.checkpoint.Checkpoint;
import org.fctsp.worker.health.JobMetrics;
import org.fctsp.worker.publishing.JobWriter;
import org.fctsp.worker.scheduling.Ticket;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One run of a job's search, which goes on from the job's checkpoint. */
final class Attempt {
    private static final Logger LOG = Logger.getLogger(Attempt.class);
    /** How often the time used is saved while the tour does not improve. */
    private static final long HEARTBEAT_MS = 5000;

    private static final long MIN_WAIT_MS = 100;

    private final JobWriter writer;
    private final Ticket ticket;
    private final StopSignal stop;
    private final Searcher searcher;
    private final JobMetrics metrics;
    private final Checkpoint before;
    private int crashesIfStoppedCleanly;
    private long searchedMs;

    /** The digest of the named costs, or empty. */
    private String costs = "";

    Attempt(JobWriter writer, Ticket ticket, StopSignal stop, Searcher searcher, JobMetrics metrics) {
        this.writer = writer;
        this.ticket = ticket;
        this.stop = stop;
        this.searcher = searcher;
        this.metrics = metrics;
        before = writer.checkpoint();
        crashesIfStoppedCleanly = before.crashCount();
    }

    /** The final event; null if the search was stopped to be resumed, and is checkpointed. */
    @Nullable
    Event run(JobRequest record, Supplier<Request> reader) throws InterruptedException, Assignment.Ended {
        // Raise the crash count before anything that could kill the worker. Progress or a clean stop lowers it again.
        writer.save(before.running(before.crashCount() + 1, before.elapsedMs()));
        long began = ticket.slotNanos();
        Request request = reader.get();
        Problem problem = request.problem();
        costs = record.costSource() == null ? "" : Pricing.digestOf(problem);
        Resumption resumption = new Resumption(before, costs, request, record);
        JobEvents events = resumption.events();
        Event.Route resumed = resumption.route();
        if (resumed != null && resumption.isRepriced()) {
            writer.improve(
                    events.improved(writer.nextSequence(), resumed, before.elapsedMs()),
                    costs,
                    writer.checkpoint().crashCount());
        }
        LOG.infof("%s the search of %d stops", before.sequence() == 0 ? "Starting" : "Resuming", problem.size());

        long usedMs = before.elapsedMs() + TimeUnit.NANOSECONDS.toMillis(ticket.slotNanos() - began);
        Long answerWithinMs = request.options().answerWithinMs();
        Deadline deadline = answerWithinMs == null
                ? null
                : Deadline.of(answerWithinMs, record.sentAtMs(), System.currentTimeMillis(), problem.size());
        // With the seed unchanged, a resumed search would only repeat the work that it has already done.
        Options options = request.options().toBuilder()
                .seed(request.options().seed() + before.sequence() * 0x1_0000_0001L)
                .answerWithinMs(deadline == null ? null : usedMs + deadline.searchMs())
                .build();
        Budget budget = searcher.budget(options, ticket::slotNanos, stop::endsSearch, usedMs);
        if (deadline != null) {
            stop.enforce(deadline, budget);
        }
        Plan resumedPlan = resumed == null ? null : resumed.toPlan(problem).orElseThrow();
        Plan initial = resumption.initialPlan();
        Double lowerBound = resumed == null ? null : resumed.lowerBound();
        RunningSearch search = searcher.start(problem, options, initial, lowerBound, budget, () -> {
            searchedMs = budget.elapsedMs();
            ticket.endSearch();
        });
        try {
            stream(search, problem, events, budget, resumedPlan == null ? Score.WORST : resumedPlan.score(problem));
        } finally {
            budget.stop(StopReason.CANCELLED);
        }
        // Keep elapsedMs from falling, since an event may have been made after the search ended.
        searchedMs = Math.max(searchedMs, writer.checkpoint().elapsedMs());
        try {
            return conclude(search.outcome(), problem, events);
        } catch (RequestException fault) {
            return events.refused(writer.nextSequence(), fault, searchedMs);
        }
    }

    private void stream(RunningSearch search, Problem problem, JobEvents events, Budget budget, Score resumed)
            throws InterruptedException, Assignment.Ended {
        boolean hasTour = false;
        while (!search.isOver()) {
            long sinceSavedMs = budget.elapsedMs() - writer.checkpoint().elapsedMs();
            Solution better = search.next(Math.max(MIN_WAIT_MS, HEARTBEAT_MS - sinceSavedMs));
            if (better != null) {
                if (!hasTour) {
                    // Until now the job counted as short, so that even a large one keeps its slot up to a first tour.
                    ticket.expect(budget.remainingNanos(), budget.isTimed());
                    hasTour = true;
                }
                if (writer.nextSequence() == 1) {
                    metrics.firstTour(budget.elapsedMs(), problem.size());
                }
                boolean progress = better.score().isBetterThan(resumed);
                writer.improve(
                        events.improved(writer.nextSequence(), Event.Route.of(problem, better), budget.elapsedMs()),
                        costs,
                        progress ? 0 : writer.checkpoint().crashCount());
            } else if (!search.isOver()
                    && budget.elapsedMs() - writer.checkpoint().elapsedMs() >= HEARTBEAT_MS) {
                writer.save(writer.checkpoint().running(0, budget.elapsedMs()));
            }
            if (writer.checkpoint().crashCount() == 0) {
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
            return HugeLegs.warnedOf(
                    events.finished(writer.nextSequence(), route, searchedMs, outcome.reason()),
                    problem,
                    events.options());
        }
        writer.save(
                route == null
                        ? writer.checkpoint().running(crashesIfStoppedCleanly, searchedMs)
                        : writer.checkpoint()
                                .after(
                                        events.improved(writer.nextSequence(), route, searchedMs),
                                        crashesIfStoppedCleanly)
                                .pricedBy(costs));
        return null;
    }
}
