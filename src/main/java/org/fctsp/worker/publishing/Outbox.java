package org.fctsp.worker.publishing;

import io.smallrye.reactive.messaging.MutinyEmitter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.fctsp.kafka.TopicSetup;
import org.fctsp.worker.assignment.Assignment;
import org.fctsp.worker.health.Cause;
import org.fctsp.worker.health.Health;

/**
 * Sends records for a partition's owner. All retrying is done here and not in the channel, so that each try first
 * checks that this worker is still the owner.
 */
public final class Outbox {
    public static final String CHANNEL = "results";
    private static final long WAIT_MS = 50;
    private static final long MIN_PAUSE_MS = 100;
    private static final long MAX_PAUSE_MS = 2000;
    private static final Duration SLOW = Duration.ofSeconds(10);

    private final MutinyEmitter<ProducerRecord<byte[], byte[]>> results;
    private final Supplier<Producer<byte[], byte[]>> producer;
    private final Health health;

    interface Write {
        void run() throws InterruptedException, Assignment.Ended, WriteFailure;
    }

    /** The producer is the channel's own. */
    public Outbox(
            MutinyEmitter<ProducerRecord<byte[], byte[]>> results,
            Supplier<Producer<byte[], byte[]>> producer,
            Health health) {
        this.results = results;
        this.producer = producer;
        this.health = health;
    }

    /**
     * Tries until the write succeeds, the assignment ends, or a failure is one to give up on. The worker is unready
     * meanwhile.
     */
    void retry(Assignment owner, Predicate<WriteFailure> giveUp, Write write)
            throws InterruptedException, Assignment.Ended, WriteFailure {
        try (Health.Condition failing = health.condition()) {
            failing.raiseAfter(SLOW, Cause.WRITE, "A write has waited for over " + SLOW.toSeconds() + " s");
            for (long pauseMs = MIN_PAUSE_MS; ; pauseMs = Math.min(2 * pauseMs, MAX_PAUSE_MS)) {
                owner.requireActive();
                try {
                    write.run();
                    return;
                } catch (WriteFailure failure) {
                    if (giveUp.test(failure)) {
                        throw failure;
                    }
                    failing.raise(Cause.WRITE.unlessNamedBy(failure), String.valueOf(failure.getMessage()));
                    Thread.sleep(pauseMs);
                }
            }
        }
    }

    /** One try at an event. */
    void publish(Assignment owner, ProducerRecord<byte[], byte[]> event)
            throws InterruptedException, Assignment.Ended, WriteFailure {
        requireTopic(event);
        send(owner, event, () -> results.send(event).replaceWith(event).subscribeAsCompletionStage());
    }

    /** One try at a checkpoint or a dead letter. It returns the offset, which an emitter does not tell. */
    long store(Assignment owner, ProducerRecord<byte[], byte[]> record)
            throws InterruptedException, Assignment.Ended, WriteFailure {
        requireTopic(record);
        return send(owner, record, () -> producer.get().send(record)).offset();
    }

    /** One try at records that belong to no job. */
    public void storeAll(List<ProducerRecord<byte[], byte[]>> records) throws InterruptedException {
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        for (ProducerRecord<byte[], byte[]> record : records) {
            lookUp(record);
            sent.add(producer.get().send(record));
        }
        for (Future<RecordMetadata> one : sent) {
            TopicSetup.get(one);
        }
    }

    /**
     * Checks for the topic first. A send would block on a missing one, past the lease's check and on a thread that all
     * jobs share.
     */
    void requireTopic(ProducerRecord<byte[], byte[]> record) throws WriteFailure {
        try {
            lookUp(record);
        } catch (KafkaException failure) {
            throw new WriteFailure(record, failure);
        }
    }

    private void lookUp(ProducerRecord<byte[], byte[]> record) {
        if (producer.get().partitionsFor(record.topic()).size() <= Objects.requireNonNullElse(record.partition(), 0)) {
            throw new UnknownTopicOrPartitionException("The topic " + record.topic() + " has lost partitions");
        }
    }

    /** Sends under the lease, and waits for the broker's answer. */
    static <T> T send(Assignment owner, ProducerRecord<byte[], byte[]> record, Supplier<Future<T>> send)
            throws InterruptedException, Assignment.Ended, WriteFailure {
        owner.awaitLease();
        try {
            Future<T> sent = send.get();
            while (true) {
                try {
                    return sent.get(WAIT_MS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException notYet) {
                    owner.requireActive();
                }
            }
        } catch (ExecutionException failure) {
            throw new WriteFailure(record, Objects.requireNonNullElse(failure.getCause(), failure));
        } catch (KafkaException failure) {
            throw new WriteFailure(record, failure);
        }
    }
}
