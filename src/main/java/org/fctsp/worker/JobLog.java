package org.fctsp.worker;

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
import org.jboss.logging.Logger;

/**
 * All that a job writes, in the order that makes a crash harmless: an event is checkpointed before it is published,
 * so the next owner knows of every tour that a consumer may have seen.
 */
final class JobLog {
    private static final Logger LOG = Logger.getLogger(JobLog.class);

    private final Job.Services services;
    private final ConsumerRecord<byte[], byte[]> request;
    private final Ownership ownership;
    private final CheckpointIndex index;
    private final Tracing.JobTrace trace;
    private Checkpoint checkpoint;

    JobLog(
            Job.Services services,
            ConsumerRecord<byte[], byte[]> request,
            Ownership ownership,
            CheckpointIndex index,
            Tracing.JobTrace trace) {
        this.services = services;
        this.request = request;
        this.ownership = ownership;
        this.index = index;
        this.trace = trace;
        checkpoint = index.takeOver(request.offset(), Checkpoint.fingerprint(request));
    }

    Checkpoint checkpoint() {
        return checkpoint;
    }

    long nextSequence() {
        return checkpoint.sequence() + 1;
    }

    Event refusal(JobEvents events, RequestException fault) {
        return events.refused(nextSequence(), fault, checkpoint.elapsedMs());
    }

    /** Returns false if its event is too large to store, in which case only the rest is. */
    boolean save(Checkpoint next) throws InterruptedException, Ownership.Ended {
        try {
            index.written(request.offset(), services.outbox().store(ownership, index.record(request.offset(), next)));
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

    void improve(Event event, int strikes) throws InterruptedException, Ownership.Ended {
        if (save(checkpoint.after(event, strikes)) && publish(event.id(), checkpoint.event())) {
            services.metrics().improved();
        }
    }

    void finish(Event last) throws InterruptedException, Ownership.Ended {
        Checkpoint finished = checkpoint.after(last, 0);
        save(finished);
        send(last, finished.event());
    }

    void sendStoredFinal() throws InterruptedException, Ownership.Ended {
        send(Objects.requireNonNull(checkpoint.latestEvent()), checkpoint.event());
    }

    private void send(Event last, String text) throws InterruptedException, Ownership.Ended {
        Event.Fault error = last.error();
        if (error != null) {
            deadLetter(error, last.job());
        }
        if (!publish(last.id(), text)) {
            if (last.route() == null && last.warnings().isEmpty()) {
                throw new IllegalStateException("The results topic refuses even a small event");
            }
            String message = "The result of " + text.length() + " bytes is too large for the topic "
                    + services.settings().topics().results() + "; raise its max.message.bytes, or use shorter ids.";
            finish(JobEvents.unread(last.id(), last.job(), last.metadata())
                    .refused(
                            last.sequence() + 1,
                            new RequestException(ErrorCode.LIMIT_EXCEEDED, "", message),
                            last.elapsedMs()));
            return;
        }
        save(checkpoint.done());
        services.metrics().finished(last);
        trace.finished(last);
        LOG.infof(
                "The job is %s after %d ms: %s",
                last.status(), last.elapsedMs(), error == null ? last.stopReason() : error.code());
    }

    private boolean publish(String id, String event) throws InterruptedException, Ownership.Ended {
        try {
            services.outbox()
                    .publish(
                            ownership,
                            new ProducerRecord<>(
                                    services.settings().topics().results(),
                                    null,
                                    id.getBytes(UTF_8),
                                    event.getBytes(UTF_8),
                                    trace.headers()));
            return true;
        } catch (Outbox.TooLarge tooLarge) {
            return false;
        }
    }

    private void deadLetter(Event.Fault error, String job) throws InterruptedException, Ownership.Ended {
        String topic = services.settings().topics().deadLetters();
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
        services.metrics().deadLettered(error.code());
    }

    private boolean store(ProducerRecord<byte[], byte[]> letter) throws InterruptedException, Ownership.Ended {
        try {
            services.outbox().store(ownership, letter);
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
