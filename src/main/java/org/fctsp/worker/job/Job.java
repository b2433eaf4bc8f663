package org.fctsp.worker.job;

import java.util.concurrent.CancellationException;
import org.fctsp.format.Event;
import org.fctsp.format.JobEvents;
import org.fctsp.format.Request;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.solver.StopReason;
import org.fctsp.sources.Pricing;
import org.fctsp.sources.Sources;
import org.fctsp.sources.fetch.Patience;
import org.fctsp.worker.assignment.Assignment;
import org.fctsp.worker.checkpoint.Checkpoint;
import org.fctsp.worker.health.Failures;
import org.fctsp.worker.health.JobMetrics;
import org.fctsp.worker.publishing.JobWriter;
import org.fctsp.worker.scheduling.Ticket;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** An unfinished job on this worker: it is checked, waits for a slot, and is searched until it has a final event. */
final class Job {
    private static final Logger LOG = Logger.getLogger(Job.class);
    private static final int MAX_ATTEMPTS = 3;

    private final JobRequest request;
    private final JobWriter writer;
    private final Ticket ticket;
    private final StopSignal stop;
    private final Searcher searcher;
    private final Sources sources;
    private final JobMetrics metrics;

    private @Nullable Pricing pricing;

    Job(
            JobRequest request,
            JobWriter writer,
            Ticket ticket,
            StopSignal stop,
            Searcher searcher,
            Sources sources,
            JobMetrics metrics) {
        this.request = request;
        this.writer = writer;
        this.ticket = ticket;
        this.stop = stop;
        this.searcher = searcher;
        this.sources = sources;
        this.metrics = metrics;
    }

    /** Returns the final event, which is not sent yet. */
    Event solve() throws InterruptedException, Assignment.Ended {
        try {
            return search().withCancelReason(stop.cancelReason());
        } catch (RequestException fault) {
            return writer.refusal(request.events(), fault);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            LOG.error("The job failed", Failures.withoutMessage(failure));
            return writer.refusal(
                    request.events(),
                    new RequestException(
                            ErrorCode.INTERNAL,
                            "",
                            "The solver failed with " + failure.getClass().getSimpleName()
                                    + "; see the worker's log."));
        } finally {
            ticket.endIsolation();
            ticket.endSearch();
        }
    }

    private Event search() throws InterruptedException, Assignment.Ended {
        long footprint = request.footprint(searcher.maxThreads(), ticket.maxSearchBytes());
        if (crashes() >= MAX_ATTEMPTS && !stop.isCancelled()) {
            throw new RequestException(
                    ErrorCode.INTERNAL,
                    "",
                    "The job's worker died " + MAX_ATTEMPTS
                            + " times in a row with no progress; check the workers' memory and logs, then send it again.");
        }
        if (!isFresh()) {
            metrics.resumed();
        }
        while (awaitCosts() && awaitSlot(footprint)) {
            if (isFresh()) {
                metrics.started(request.sentAtMs());
            }
            Event last = new Attempt(writer, ticket, stop, searcher, metrics).run(request, this::takeRequest);
            if (last != null) {
                return last;
            }
        }
        if (!stop.isCancelled()) {
            throw new Assignment.Ended();
        }
        return cancelledWhileWaiting(writer.checkpoint());
    }

    /** Fetches the costs that the request names, outside any slot. Returns false if the job ends meanwhile. */
    private boolean awaitCosts() throws InterruptedException {
        String source = request.costSource();
        if (source == null) {
            return true;
        }
        long began = System.nanoTime();
        long sinceSentMs = request.sentAtMs() < 0 ? 0 : Math.max(0, System.currentTimeMillis() - request.sentAtMs());
        if (stop.endsJob()
                || !ticket.awaitFetch(sources.ownerOf(source), request.bytesWhileFetching(), stop::endsJob)) {
            return false;
        }
        Request asked = request.read(writer.checkpoint().latestEvent() != null);
        try {
            pricing = sources.fetch(
                    asked, Patience.of(asked.options(), sinceSentMs, System.nanoTime() - began, stop::endsJob));
            return true;
        } catch (CancellationException ended) {
            return false;
        }
    }

    /** It lets go of what was fetched, which may be a whole stored matrix that the cache will want to drop. */
    private Request takeRequest() {
        Pricing fetched = pricing;
        pricing = null;
        return fetched == null ? request.read(writer.checkpoint().latestEvent() != null) : fetched.toRequest();
    }

    private boolean awaitSlot(long footprint) throws InterruptedException {
        if (stop.endsJob()) {
            return false;
        }
        // Run the last attempt alone, so that another job's crash cannot fail this one.
        ticket.request(footprint, crashes() == MAX_ATTEMPTS - 1);
        return ticket.awaitSlot(stop::endsJob);
    }

    private int crashes() {
        return writer.checkpoint().crashCount();
    }

    private boolean isFresh() {
        return writer.checkpoint().equals(Checkpoint.fresh(writer.checkpoint().fingerprint()));
    }

    private Event cancelledWhileWaiting(Checkpoint checkpoint) {
        Event latest = checkpoint.latestEvent();
        JobEvents events = latest == null ? request.events() : JobEvents.following(latest);
        return events.finished(
                checkpoint.sequence() + 1,
                latest == null ? null : latest.route(),
                checkpoint.elapsedMs(),
                StopReason.CANCELLED);
    }
}
