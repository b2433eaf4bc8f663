package org.fctsp.worker.job;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.format.Plain;
import org.fctsp.problem.RequestException;
import org.fctsp.sources.Sources;
import org.fctsp.worker.assignment.Assignment;
import org.fctsp.worker.checkpoint.Checkpoint;
import org.fctsp.worker.control.Cancellations;
import org.fctsp.worker.health.JobMetrics;
import org.fctsp.worker.publishing.JobWriter;
import org.fctsp.worker.publishing.Publisher;
import org.fctsp.worker.replace.Replacements;
import org.fctsp.worker.scheduling.Ticket;
import org.jboss.logging.Logger;
import org.jboss.logging.MDC;

/** Takes a request's record to its final event, going on from wherever its checkpoint says the last worker left it. */
public final class JobRunner {
    private static final Logger LOG = Logger.getLogger(JobRunner.class);

    private final Limits limits;
    private final Searcher searcher;
    private final Sources sources;
    private final Publisher publisher;
    private final Cancellations cancellations;
    private final Replacements replacements;
    private final JobMetrics metrics;
    private final Tracing tracing;
    private final Orphans orphans;

    public JobRunner(
            Limits limits,
            Searcher searcher,
            Sources sources,
            Publisher publisher,
            Cancellations cancellations,
            Replacements replacements,
            JobMetrics metrics,
            Tracing tracing,
            Orphans orphans) {
        this.limits = limits;
        this.searcher = searcher;
        this.sources = sources;
        this.publisher = publisher;
        this.cancellations = cancellations;
        this.replacements = replacements;
        this.metrics = metrics;
        this.tracing = tracing;
        this.orphans = orphans;
    }

    /** Returns once the broker has the final event. It leaves the job's id and name in the thread's log context. */
    public void run(ConsumerRecord<byte[], byte[]> record, Assignment assignment, Ticket ticket)
            throws InterruptedException, Assignment.Ended {
        JobRequest request = new JobRequest(record, limits);
        MDC.put("id", Plain.text(request.id()));
        MDC.put("job", request.events().job());
        try (Tracing.JobTrace trace = tracing.begin(record, request.events().job());
                Cancellations.Watch cancel = cancellations.watch(request.stamp())) {
            JobWriter writer = publisher.open(record, assignment, trace.headers(), ticket::close);
            if (writer.checkpoint().state() == Checkpoint.State.DONE) {
                LOG.debug("The job was finished before");
                return;
            }
            Event last;
            try {
                Job job = new Job(
                        request,
                        writer,
                        ticket,
                        new StopSignal(cancel, assignment, ticket),
                        searcher,
                        sources,
                        metrics);
                if (request.stamp().replaces()) {
                    last = finishAfterEarlierJobs(job, request, writer, assignment, ticket);
                } else {
                    last = hasFinalEvent(writer) ? writer.sendStoredFinal() : writer.finish(job.solve());
                }
            } catch (Assignment.Ended handedOver) {
                orphans.endIfOrphaned(request, writer, assignment);
                throw handedOver;
            }
            metrics.finished(last);
            trace.finished(last);
            Event.Fault error = last.error();
            LOG.infof(
                    "The job is %s after %d ms: %s",
                    last.status(), last.elapsedMs(), error == null ? last.stopReason() : error.code());
        }
    }

    private static boolean hasFinalEvent(JobWriter writer) {
        return writer.checkpoint().state() == Checkpoint.State.FINAL;
    }

    private Event finishAfterEarlierJobs(
            Job job, JobRequest request, JobWriter writer, Assignment assignment, Ticket ticket)
            throws InterruptedException, Assignment.Ended {
        try {
            replacements.announce(request.id(), request.stamp(), assignment::isLeaving);
        } catch (RequestException denied) {
            ticket.endSearch();
            return hasFinalEvent(writer)
                    ? writer.sendStoredFinal()
                    : writer.finish(writer.refusal(request.events(), denied));
        }
        if (!hasFinalEvent(writer)) {
            writer.storeFinal(job.solve());
        }
        ticket.endSearch();
        if (!replacements.awaitEarlierJobs(request.stamp(), assignment::isLeaving)) {
            throw new Assignment.Ended();
        }
        return writer.sendStoredFinal();
    }
}
