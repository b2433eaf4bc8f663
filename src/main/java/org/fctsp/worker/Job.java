package org.fctsp.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.fctsp.format.Event;
import org.fctsp.format.JobEvents;
import org.fctsp.format.Limits;
import org.fctsp.format.Plain;
import org.fctsp.format.json.Envelope;
import org.fctsp.format.json.RequestReader;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.solver.StopReason;
import org.fctsp.worker.checkpoint.Checkpoint;
import org.fctsp.worker.checkpoint.CheckpointIndex;
import org.jboss.logging.Logger;
import org.jboss.logging.MDC;

/** One request's record, from its arrival to its final event or its hand-over. It has a thread to itself. */
final class Job {
    private static final Logger LOG = Logger.getLogger(Job.class);
    private static final int MOST_STRIKES = 3;

    private final Services services;
    private final ConsumerRecord<byte[], byte[]> record;
    private final Ownership ownership;
    private final Capacity.Ticket ticket;
    private final byte[] bytes;
    private final Envelope envelope;
    private final JobEvents unread;

    /** What all jobs share. */
    record Services(
            Settings settings,
            Capacity capacity,
            Outbox outbox,
            Committer committer,
            Cancellations cancellations,
            JobMetrics metrics,
            Tracing tracing,
            ExecutorService threads) {}

    Job(Services services, ConsumerRecord<byte[], byte[]> record, Ownership ownership, Capacity.Ticket ticket) {
        this.services = services;
        this.record = record;
        this.ownership = ownership;
        this.ticket = ticket;
        bytes = Objects.requireNonNullElse(record.value(), new byte[0]);
        Limits limits = services.settings().limits();
        // Of an oversized record only the opening is looked at, for its id.
        envelope = Envelope.of(
                bytes.length > limits.maxRecordBytes() ? Arrays.copyOf(bytes, Math.min(bytes.length, 8192)) : bytes,
                limits);
        String name = record.partition() + ":" + record.offset();
        byte[] key = record.key();
        String fallback =
                key == null || key.length == 0 || key.length > Envelope.MOST_ID_CHARS ? name : new String(key, UTF_8);
        unread = JobEvents.unread(Objects.requireNonNullElse(envelope.id(), fallback), name, envelope.metadata());
        MDC.put("id", Plain.text(unread.id()));
        MDC.put("job", name);
    }

    /** Returns once the broker has the final event. */
    void run() throws InterruptedException, Ownership.Ended {
        CheckpointIndex index = ownership.awaitCheckpoints();
        try (Tracing.JobTrace trace = services.tracing().begin(record, unread.job());
                Cancellations.Watch cancel = services.cancellations().watch(unread.id(), record.timestamp())) {
            JobLog log = new JobLog(services, record, ownership, index, trace);
            switch (log.checkpoint().state()) {
                case RUNNING -> log.finish(solve(log, cancel));
                case FINAL -> log.sendStoredFinal();
                case DONE -> LOG.debug("The job was finished before");
            }
        }
    }

    private Event solve(JobLog log, Cancellations.Watch cancel) throws InterruptedException, Ownership.Ended {
        try {
            services.settings().limits().checkRecordBytes(bytes.length);
            envelope.requireReadable();
            long footprint =
                    Footprint.of(bytes.length, envelope, services.settings().maxThreads());
            Footprint.requireFits(footprint, services.capacity().heapBytes());
            if (log.checkpoint().strikes() >= MOST_STRIKES && !cancel.isCancelled()) {
                throw new RequestException(
                        ErrorCode.INTERNAL,
                        "",
                        "The job's worker died " + MOST_STRIKES
                                + " times in a row with no progress; check the workers' memory and logs, then send it again.");
            }
            services.metrics().started(record.timestamp(), log.checkpoint());
            // The strike that would condemn a job must be its own, so its last chance is run alone.
            while (ticket.admit(
                    footprint,
                    log.checkpoint().strikes() == MOST_STRIKES - 1,
                    () -> ownership.isLeaving() || cancel.isCancelled())) {
                Event last = new Attempt(services, ownership, ticket, log, cancel)
                        .run(
                                () -> RequestReader.read(
                                                bytes,
                                                envelope,
                                                services.settings().limits())
                                        .toRequest(),
                                unread);
                if (last != null) {
                    return last;
                }
            }
            if (!cancel.isCancelled()) {
                throw new Ownership.Ended();
            }
            return cancelledWhileWaiting(log.checkpoint());
        } catch (RequestException fault) {
            return log.refusal(unread, fault);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            LOG.error("The job failed", withoutMessage(failure));
            return log.refusal(
                    unread,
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

    private Event cancelledWhileWaiting(Checkpoint checkpoint) {
        Event latest = checkpoint.latestEvent();
        JobEvents events = latest == null ? unread : JobEvents.following(latest);
        return events.finished(
                checkpoint.sequence() + 1,
                latest == null ? null : latest.route(),
                checkpoint.elapsedMs(),
                StopReason.CANCELLED);
    }

    /** A failure's message may quote the request, so only its kind and its place are logged. */
    static Throwable withoutMessage(Throwable failure) {
        Throwable bare = new IllegalStateException(failure.getClass().getName());
        bare.setStackTrace(failure.getStackTrace());
        return bare;
    }
}
