package org.fctsp.worker.internal.publishing;

import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.smallrye.reactive.messaging.kafka.KafkaProducer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.fctsp.worker.internal.assignment.Assignment;
import org.fctsp.worker.kafka.TopicSetup;
import org.jboss.logging.Logger;

/** Sends records for a partition's owner, and waits until the broker has them, for as long as it owns the partition. */
public final class Outbox {
    public static final String CHANNEL = "results";
    private static final Logger LOG = Logger.getLogger(Outbox.class);
    private static final long WAIT_MS = 50;
    private static final long RETRY_MS = 1000;

    private final MutinyEmitter<ProducerRecord<byte[], byte[]>> results;
    private final KafkaClientService channels;

    /** The broker will never take this record. */
    static final class TooLarge extends Exception {
        private static final long serialVersionUID = 1;
    }

    public Outbox(MutinyEmitter<ProducerRecord<byte[], byte[]>> results, KafkaClientService channels) {
        this.results = results;
        this.channels = channels;
    }

    void publish(Assignment owner, ProducerRecord<byte[], byte[]> event)
            throws InterruptedException, Assignment.Ended, TooLarge {
        deliver(
                owner,
                event.topic(),
                () -> results.send(event).replaceWith(event).subscribeAsCompletionStage());
    }

    /** Stores a checkpoint or a dead letter, and returns its offset, which an emitter does not tell. */
    long store(Assignment owner, ProducerRecord<byte[], byte[]> record)
            throws InterruptedException, Assignment.Ended, TooLarge {
        return deliver(owner, record.topic(), () -> producer().send(record).subscribeAsCompletionStage())
                .offset();
    }

    /** Stores records that belong to no job, in one try. */
    public void storeAll(List<ProducerRecord<byte[], byte[]>> records) throws InterruptedException {
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        records.forEach(record -> sent.add(producer().send(record).subscribeAsCompletionStage()));
        for (Future<RecordMetadata> one : sent) {
            TopicSetup.get(one);
        }
    }

    private KafkaProducer<byte[], byte[]> producer() {
        return channels.getProducer(CHANNEL);
    }

    private static <T> T deliver(Assignment owner, String topic, Supplier<Future<T>> send)
            throws InterruptedException, Assignment.Ended, TooLarge {
        while (true) {
            owner.awaitLease();
            try {
                return await(owner, send.get());
            } catch (ExecutionException failure) {
                if (failure.getCause() instanceof RecordTooLargeException
                        || failure.getCause() instanceof RecordBatchTooLargeException) {
                    throw new TooLarge();
                }
                LOG.warnf("Writing to %s failed, and will be tried again: %s", topic, failure.getCause());
                Thread.sleep(RETRY_MS);
            }
        }
    }

    private static <T> T await(Assignment owner, Future<T> sent)
            throws InterruptedException, ExecutionException, Assignment.Ended {
        while (true) {
            try {
                return sent.get(WAIT_MS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException notYet) {
                owner.requireActive();
            }
        }
    }
}
