package org.fctsp.worker.replace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.fctsp.format.json.CancelJson;
import org.fctsp.format.json.ControlMessage;
import org.fctsp.kafka.TopicNames;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.worker.checkpoint.Checkpoint;
import org.fctsp.worker.checkpoint.CheckpointReader;
import org.fctsp.worker.control.Cancellations;
import org.fctsp.worker.control.RequestStamp;
import org.fctsp.worker.health.Cause;
import org.fctsp.worker.health.Health;
import org.fctsp.worker.health.Retry;

/**
 * A replacement is announced in the control topic, which cancels the earlier jobs wherever they are. Its own final event
 * then waits until their checkpoints or the group's offsets say that theirs have been sent.
 */
public final class Replacements {
    private static final long MIN_PAUSE_MS = 20;
    private static final long MAX_PAUSE_MS = 500;

    private final TopicNames topics;
    private final Cancellations cancellations;
    private final UnfinishedRequests unfinished;
    private final Supplier<CheckpointReader> checkpoints;
    private final Store store;
    private final Health health;

    public interface Store {
        /** Returns when the broker has it, or throws {@link KafkaException}. */
        void write(ProducerRecord<byte[], byte[]> record) throws InterruptedException;
    }

    public Replacements(
            TopicNames topics,
            Cancellations cancellations,
            UnfinishedRequests unfinished,
            Supplier<CheckpointReader> checkpoints,
            Store store,
            Health health) {
        this.topics = topics;
        this.cancellations = cancellations;
        this.unfinished = unfinished;
        this.checkpoints = checkpoints;
        this.store = store;
        this.health = health;
    }

    /** One try. Returns false if this worker has no right to. */
    public boolean tryToAnnounce(String id, RequestStamp request) throws InterruptedException {
        if (!cancellations.knowsOf(request)) {
            ControlMessage.Replace message =
                    new ControlMessage.Replace(id, request.partition(), request.offset(), request.sentAtMs());
            try {
                store.write(
                        new ProducerRecord<>(topics.control(), id.getBytes(UTF_8), CancelJson.writeReplace(message)));
            } catch (AuthorizationException denied) {
                return false;
            }
            cancellations.note(request);
        }
        return true;
    }

    /** Tries until it is announced or no longer wanted. Throws {@link RequestException} if this worker has no right to. */
    public void announce(String id, RequestStamp request, BooleanSupplier unwanted) {
        AtomicBoolean denied = new AtomicBoolean();
        Retry.untilDone(
                health,
                Cause.WRITE,
                "Announcing a replacement",
                unwanted,
                failing -> denied.set(!tryToAnnounce(id, request)));
        if (denied.get()) {
            throw new RequestException(
                    ErrorCode.INTERNAL,
                    "/options/replace",
                    "Nothing was replaced, since the workers may not write to the topic " + topics.control()
                            + "; grant them Write on it.");
        }
    }

    /** Returns whether they have all ended, which is false only if that is no longer wanted. */
    public boolean awaitEarlierJobs(RequestStamp replacement, BooleanSupplier unwanted) {
        AtomicBoolean haveEnded = new AtomicBoolean();
        Retry.untilDone(health, Cause.READ, "Waiting for replaced jobs", unwanted, failing -> {
            List<UnfinishedRequests.Found> left = unfinished.before(replacement);
            failing.clear();
            haveEnded.set(left.isEmpty() || awaitEnd(left, unwanted));
        });
        return haveEnded.get();
    }

    private boolean awaitEnd(List<UnfinishedRequests.Found> left, BooleanSupplier unwanted)
            throws InterruptedException {
        try (CheckpointReader reader = checkpoints.get()) {
            for (long pauseMs = MIN_PAUSE_MS; !unwanted.getAsBoolean(); pauseMs = Math.min(2 * pauseMs, MAX_PAUSE_MS)) {
                Map<TopicPartition, CheckpointReader.Restored> states =
                        reader.restore(left.stream().map(this::partitionOf).collect(Collectors.toSet()));
                left.removeIf(request -> hasEnded(request, Objects.requireNonNull(states.get(partitionOf(request)))));
                if (left.isEmpty()) {
                    return true;
                }
                Thread.sleep(pauseMs);
            }
            return false;
        }
    }

    private TopicPartition partitionOf(UnfinishedRequests.Found request) {
        return new TopicPartition(topics.requests(), request.stamp().partition());
    }

    /** The index is a copy, so taking a job over in it only reads the job's checkpoint. */
    private static boolean hasEnded(UnfinishedRequests.Found request, CheckpointReader.Restored state) {
        long offset = request.stamp().offset();
        return offset < state.startOffset()
                || state.index().takeOver(offset, request.fingerprint()).state() == Checkpoint.State.DONE;
    }
}
