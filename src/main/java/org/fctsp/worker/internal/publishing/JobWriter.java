package org.fctsp.worker.internal.publishing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.fctsp.format.Event;
import org.fctsp.format.JobEvents;
import org.fctsp.format.Plain;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.worker.checkpoint.Checkpoint;
import org.fctsp.worker.checkpoint.CheckpointIndex;
import org.fctsp.worker.internal.assignment.Assignment;
import org.fctsp.worker.internal.health.JobMetrics;
import org.fctsp.worker.kafka.Topics;

/**
 * All that a job writes, in the order that makes a crash harmless: an event is checkpointed before it is published,
 * so the next owner knows of every tour that a consumer may have seen.
 */
public final class JobWriter {
    private final Outbox outbox;
    private final Topics topics;
    private final JobMetrics metrics;
    private final ConsumerRecord<byte[], byte[]> request;
    private final Assignment assignment;
    private final CheckpointIndex index;
    private final Headers traceHeaders;
    private Checkpoint checkpoint;

    JobWriter(
            Outbox outbox,
            Topics topics,
            JobMetrics metrics,
            ConsumerRecord<byte[], byte[]> request,
            Assignment assignment,
            CheckpointIndex index,
            Headers traceHeaders) {
        this.outbox = outbox;
        this.topics = topics;
        this.metrics = metrics;
        this.request = request;
        this.assignment = assignment;
        this.index = index;
        this.traceHeaders = traceHeaders;
        checkpoint = index.takeOver(request.offset(), Checkpoint.fingerprint(request));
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

    /** Returns false if its event is too large to store, in which case only the rest is. */
    public boolean save(Checkpoint next) throws InterruptedException, Assignment.Ended {
        try {
            index.written(request.offset(), outbox.store(assignment, index.record(request.offset(), next)));
            checkpoint = next;
            return true;
        } catch (Outbox.TooLarge tooLarge) {
            if (next.event().equals(checkpoint.event())) {
                throw new IllegalStateException("The checkpoint topic refuses even a small record", tooLarge);
            }
            save(checkpoint.running(next.strikes(), next.elapsedMs()));
            return false;
        }
    }

    public void improve(Event event, int strikes) throws InterruptedException, Assignment.Ended {
        if (save(checkpoint.after(event, strikes)) && publish(event.id(), checkpoint.event())) {
            metrics.improved();
        }
    }

    public Event finish(Event last) throws InterruptedException, Assignment.Ended {
        Checkpoint finished = checkpoint.after(last, 0);
        save(finished);
        return send(last, finished.event());
    }

    public Event sendStoredFinal() throws InterruptedException, Assignment.Ended {
        return send(Objects.requireNonNull(checkpoint.latestEvent()), checkpoint.event());
    }

    private Event send(Event last, String text) throws InterruptedException, Assignment.Ended {
        Event.Fault error = last.error();
        if (error != null) {
            deadLetter(error, last.job());
        }
        if (!publish(last.id(), text)) {
            if (last.route() == null && last.warnings().isEmpty()) {
                throw new IllegalStateException("The results topic refuses even a small event");
            }
            String message = "The result of " + text.length() + " bytes is too large for the topic " + topics.results()
                    + "; raise its max.message.bytes, or use shorter ids.";
            return finish(JobEvents.unread(last.id(), last.job(), last.metadata())
                    .refused(
                            last.sequence() + 1,
                            new RequestException(ErrorCode.LIMIT_EXCEEDED, "", message),
                            last.elapsedMs()));
        }
        save(checkpoint.done());
        return last;
    }

    private boolean publish(String id, String event) throws InterruptedException, Assignment.Ended {
        try {
            outbox.publish(
                    assignment,
                    new ProducerRecord<>(
                            topics.results(), null, id.getBytes(UTF_8), event.getBytes(UTF_8), traceHeaders));
            return true;
        } catch (Outbox.TooLarge tooLarge) {
            return false;
        }
    }

    private void deadLetter(Event.Fault error, String job) throws InterruptedException, Assignment.Ended {
        String topic = topics.deadLetters();
        Headers whole = withCause(new RecordHeaders(request.headers().toArray()), error, job);
        // The channel's own bookkeeping is not part of what was received.
        Stream.of(whole.toArray())
                .map(Header::key)
                .filter(key -> key.startsWith("__"))
                .forEach(whole::remove);
        if (!store(new ProducerRecord<>(topic, null, request.key(), request.value(), whole))) {
            Headers pointer = withCause(new RecordHeaders(), error, job).add("fctsp-truncated", "true".getBytes(UTF_8));
            store(new ProducerRecord<>(topic, null, job.getBytes(UTF_8), new byte[0], pointer));
        }
        metrics.deadLettered(error.code());
    }

    private boolean store(ProducerRecord<byte[], byte[]> letter) throws InterruptedException, Assignment.Ended {
        try {
            outbox.store(assignment, letter);
            return true;
        } catch (Outbox.TooLarge tooLarge) {
            return false;
        }
    }

    private Headers withCause(Headers headers, Event.Fault error, String job) {
        Map.of("code", error.code().name(), "message", error.message(), "path", error.path())
                .forEach((name, value) ->
                        headers.add("fctsp-error-" + name, Plain.text(value).getBytes(UTF_8)));
        return headers.add("fctsp-job", job.getBytes(UTF_8))
                .add("fctsp-topic", request.topic().getBytes(UTF_8));
    }
}
