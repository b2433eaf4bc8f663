package org.fctsp.worker.publishing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.fctsp.kafka.TopicSetup;
import org.fctsp.worker.assignment.Assignment;
import org.fctsp.worker.health.Daemons;
import org.fctsp.worker.health.Health;
import org.jspecify.annotations.Nullable;

/**
 * Sends a job's last records in one Kafka transaction. Each request partition has its own transactional id, so taking a
 * partition over makes the broker fence its last owner. That needs plain producers: a channel has one id for all.
 */
public final class ExactlyOnce implements Delivery {
    private final Outbox outbox;
    private final Function<TopicPartition, Producer<byte[], byte[]>> producers;
    private final Health health;
    private final Map<Assignment, Transactor> transactors = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool(Daemons.named("fence"));

    public ExactlyOnce(Outbox outbox, Function<TopicPartition, Producer<byte[], byte[]>> producers, Health health) {
        this.outbox = outbox;
        this.producers = producers;
        this.health = health;
    }

    /** Once the last owners are fenced, the checkpoints show every job that they will ever finish. */
    @Override
    public void open(List<Assignment> assignments) throws InterruptedException {
        List<Callable<Transactor>> fencing = new ArrayList<>();
        assignments.stream()
                .filter(owner -> !transactors.containsKey(owner))
                .forEach(owner -> fencing.add(() -> fence(owner)));
        for (Future<Transactor> fenced : threads.invokeAll(fencing)) {
            TopicSetup.get(fenced);
        }
    }

    private Transactor fence(Assignment owner) {
        Producer<byte[], byte[]> producer = producers.apply(owner.partition());
        try {
            producer.initTransactions();
        } catch (RuntimeException failure) {
            producer.close(Duration.ZERO);
            throw failure;
        }
        Transactor transactor = new Transactor(producer, owner, health);
        transactors.put(owner, transactor);
        owner.whenEnded(() -> {
            transactors.remove(owner);
            threads.execute(() -> producer.close(Duration.ZERO));
        });
        return transactor;
    }

    @Override
    public FinalDelivery begin(Assignment owner, ProducerRecord<byte[], byte[]> event) {
        return new FinalDelivery() {
            @Override
            public long complete(@Nullable ProducerRecord<byte[], byte[]> letter, ProducerRecord<byte[], byte[]> done)
                    throws InterruptedException, Assignment.Ended, WriteFailure {
                List<ProducerRecord<byte[], byte[]>> records =
                        letter == null ? List.of(event, done) : List.of(letter, event, done);
                for (ProducerRecord<byte[], byte[]> record : records) {
                    outbox.requireTopic(record);
                }
                Transactor transactor = transactors.get(owner);
                if (transactor == null) {
                    throw new Assignment.Ended();
                }
                return transactor.commit(records);
            }

            @Override
            public void sendEventAhead() {
                // It shares the dead letter's transaction.
            }
        };
    }
}
