package org.fctsp.worker.publishing;

import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.fctsp.worker.assignment.Assignment;
import org.fctsp.worker.health.Cause;
import org.fctsp.worker.health.Failures;
import org.fctsp.worker.health.Health;

/** The transactional producer of one assignment, which its jobs use in turn. */
final class Transactor {
    private final Producer<byte[], byte[]> producer;
    private final Assignment owner;
    private final Health health;
    private final Lock turn = new ReentrantLock(true);
    private boolean broken;

    Transactor(Producer<byte[], byte[]> producer, Assignment owner, Health health) {
        this.producer = producer;
        this.owner = owner;
        this.health = health;
    }

    /** Returns the last record's offset. After a {@link WriteFailure} none of them is committed. */
    long commit(List<ProducerRecord<byte[], byte[]>> records)
            throws InterruptedException, Assignment.Ended, WriteFailure {
        turn.lockInterruptibly();
        try {
            owner.awaitLease();
            if (broken) {
                throw new Assignment.Ended();
            }
            producer.beginTransaction();
            long offset = sendOrAbort(records);
            await(producer::commitTransaction);
            return offset;
        } catch (KafkaException | IllegalStateException unknownOutcome) {
            // Only the checkpoints can tell whether it was committed, once a new producer has settled the transaction.
            broken = true;
            owner.requireActive();
            health.report(Cause.WRITE, "A transaction failed: " + Failures.describe(unknownOutcome));
            owner.invalidate();
            throw new Assignment.Ended();
        } finally {
            turn.unlock();
        }
    }

    /** One at a time, so that a failure names the record at fault. */
    private long sendOrAbort(List<ProducerRecord<byte[], byte[]>> records)
            throws InterruptedException, Assignment.Ended, WriteFailure {
        try {
            long offset = 0;
            for (ProducerRecord<byte[], byte[]> record : records) {
                offset = Outbox.send(owner, record, () -> producer.send(record)).offset();
            }
            return offset;
        } catch (WriteFailure failure) {
            await(producer::abortTransaction);
            throw failure;
        }
    }

    /** Kafka allows only the same call again after a timeout. */
    private void await(Runnable commitOrAbort) throws Assignment.Ended {
        while (true) {
            try {
                commitOrAbort.run();
                return;
            } catch (TimeoutException notYet) {
                owner.requireActive();
            }
        }
    }
}
