package org.fctsp.worker.publishing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.fctsp.format.Event;
import org.fctsp.format.JobEvents;
import org.fctsp.kafka.TopicNames;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.worker.assignment.Assignment;
import org.fctsp.worker.checkpoint.Checkpoint;
import org.fctsp.worker.checkpoint.CheckpointIndex;
import org.fctsp.worker.health.JobMetrics;
import org.jspecify.annotations.Nullable;

/**
 * All that a job writes, in the order that makes a crash harmless: an event is checkpointed before it is published,
 * so the next owner knows of every tour that a consumer may have seen.
 */
public final class JobWriter {
    private static final int MIN_PART_BYTES = 256;

    private final Outbox outbox;
    private final Delivery delivery;
    private final DeadLetterBacklog backlog;
    private final TopicNames topics;
    private final ResultRecords results;
    private final JobMetrics metrics;
    private final Origin origin;
    private final Assignment assignment;
    private final CheckpointIndex index;
    private final long offset;
    private Checkpoint checkpoint;
    private int maxCheckpointBytes = Integer.MAX_VALUE;

    /** Where the job came from. */
    record Origin(
            ConsumerRecord<byte[], byte[]> request, Assignment assignment, Headers traceHeaders, Runnable stepAside) {}

    JobWriter(
            Outbox outbox,
            Delivery delivery,
            DeadLetterBacklog backlog,
            TopicNames topics,
            ResultRecords results,
            JobMetrics metrics,
            Origin origin) {
        this.outbox = outbox;
        this.delivery = delivery;
        this.backlog = backlog;
        this.topics = topics;
        this.results = results;
        this.metrics = metrics;
        this.origin = origin;
        assignment = origin.assignment();
        index = assignment.checkpoints();
        offset = origin.request().offset();
        checkpoint = index.takeOver(offset, Checkpoint.fingerprint(origin.request()));
    }

    public Checkpoint checkpoint() {
        return checkpoint;
    }

    public long nextSequence() {
        return checkpoint.sequence() + 1;
    }

    public Event refusal(JobEvents events, RequestException fault) {
        return events.refused(nextSequence(), fault, checkpoint.elapsedMs());
    }

    /** Stores the checkpoint, in ever smaller parts if its topic finds it too large. */
    public void save(Checkpoint next) throws InterruptedException, Assignment.Ended {
        try {
            outbox.retry(assignment, failure -> failure.isTooLarge() && maxCheckpointBytes > MIN_PART_BYTES, () -> {
                long logOffset = 0;
                for (ProducerRecord<byte[], byte[]> record : index.records(offset, next, maxCheckpointBytes)) {
                    logOffset = outbox.store(assignment, record);
                }
                index.written(offset, logOffset);
            });
            checkpoint = next;
        } catch (WriteFailure tooLarge) {
            maxCheckpointBytes = Math.max(MIN_PART_BYTES, Math.min(maxCheckpointBytes, next.toBytes().length) / 2);
            save(next);
        }
    }

    /** The costs are the digest of the named ones that it was priced by, or empty. */
    public void improve(Event event, String costs, int crashes) throws InterruptedException, Assignment.Ended {
        save(checkpoint.after(event, crashes).pricedBy(costs));
        ProducerRecord<byte[], byte[]> record = result(event);
        try {
            outbox.retry(assignment, WriteFailure::isRefusal, () -> publishImprovement(record));
            metrics.improved();
        } catch (WriteFailure refused) {
            // The final event will meet the same refusal, and report it.
        }
    }

    private void publishImprovement(ProducerRecord<byte[], byte[]> record)
            throws InterruptedException, Assignment.Ended, WriteFailure {
        try {
            outbox.publish(assignment, record);
        } catch (WriteFailure failure) {
            // Do not count this run as a crash: an operator may restart a worker that cannot write.
            if (checkpoint.crashCount() > 0 && !failure.isRefusal()) {
                save(checkpoint.running(0, checkpoint.elapsedMs()));
            }
            throw failure;
        }
    }

    /** Returns the event that was sent, which is a smaller one if the results topic cannot take this. */
    public Event finish(Event last) throws InterruptedException, Assignment.Ended {
        storeFinal(last);
        return send(last);
    }

    public void storeFinal(Event last) throws InterruptedException, Assignment.Ended {
        save(checkpoint.after(last, 0));
    }

    public Event sendStoredFinal() throws InterruptedException, Assignment.Ended {
        return send(Objects.requireNonNull(checkpoint.latestEvent()));
    }

    /**
     * Sends the stored final event, or else a failure, for a job whose request is gone. No assignment covers it any more,
     * so there is no lease, checkpoint or second try.
     */
    public Event finishWithoutTopic(JobEvents events) throws InterruptedException {
        if (checkpoint.state() == Checkpoint.State.RUNNING) {
            String why =
                    "The topic " + topics.requests() + " was deleted before the job ended; send the request again.";
            checkpoint = checkpoint.after(refusal(events, new RequestException(ErrorCode.INTERNAL, "", why)), 0);
        }
        Event last = Objects.requireNonNull(checkpoint.latestEvent());
        outbox.storeAll(List.of(result(last)));
        Event.Fault error = last.error();
        if (error != null) {
            outbox.storeAll(DeadLetters.choices(topics.deadLetters(), origin.request(), last)
                    .subList(0, 1));
            metrics.deadLettered(error.code());
        }
        return last;
    }

    private Event send(Event last) throws InterruptedException, Assignment.Ended {
        ProducerRecord<byte[], byte[]> event = result(last);
        Event smaller = smaller(last, event.value().length);
        FinalWrite write = new FinalWrite(
                outbox,
                assignment,
                delivery.begin(assignment, event),
                failure -> smaller != null && failure.isFor(event) && failure.isTooLarge(),
                () -> index.record(offset, checkpoint.done()));
        try {
            boolean letterSent = write.run(
                    DeadLetters.choices(topics.deadLetters(), origin.request(), last), backlog, origin.stepAside());
            Event.Fault error = last.error();
            if (error != null && letterSent) {
                metrics.deadLettered(error.code());
            } else if (error != null) {
                metrics.deadLetterRefused();
            }
        } catch (WriteFailure tooLarge) {
            return finish(Objects.requireNonNull(smaller));
        }
        index.written(offset, write.doneOffset());
        checkpoint = checkpoint.done();
        return last;
    }

    /** An error in place of the tour and the warnings; or failing that, the same error with no metadata. */
    private @Nullable Event smaller(Event last, int bytes) {
        Event.Fault error = last.error();
        boolean bare = last.route() == null && last.warnings().isEmpty();
        if (bare && last.metadata() == null) {
            return null;
        }
        RequestException fault = error != null
                ? new RequestException(error.code(), error.path(), error.message())
                : new RequestException(
                        ErrorCode.LIMIT_EXCEEDED,
                        "",
                        "The result of " + bytes + " bytes is too large for the topic " + topics.results()
                                + "; raise its max.message.bytes and any KAFKA_MAX_REQUEST_SIZE, or use shorter ids.");
        return JobEvents.unread(last.id(), last.job(), bare ? null : last.metadata())
                .inVersion(last.schemaVersion())
                .refused(last.sequence() + 1, fault, last.elapsedMs());
    }

    /** The event is the checkpoint's, whose bytes it must keep. */
    private ProducerRecord<byte[], byte[]> result(Event event) {
        return results.of(
                event, checkpoint.event().getBytes(UTF_8), origin.request().timestamp(), origin.traceHeaders());
    }
}
