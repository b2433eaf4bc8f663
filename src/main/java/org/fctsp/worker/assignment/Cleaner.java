package org.fctsp.worker.assignment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.fctsp.worker.checkpoint.CheckpointIndex;
import org.fctsp.worker.health.Cause;
import org.fctsp.worker.health.Daemons;
import org.fctsp.worker.health.Health;
import org.fctsp.worker.health.Retry;

/**
 * Removes the checkpoints of committed jobs. It first stores a copy of the committed offset, so that a finished job is
 * always known by one or the other, whatever becomes of the group's own offsets.
 */
public final class Cleaner {
    private static final long LAST_PASS_MS = 700;

    private final AssignedPartitions assigned;
    private final TopicId requestTopic;
    private final Store store;

    public interface TopicId {
        /** Asks the broker. */
        String current() throws InterruptedException;
    }

    public interface Store {
        /** Returns when the broker has them all, or throws {@link KafkaException}. */
        void write(List<ProducerRecord<byte[], byte[]>> records) throws InterruptedException;
    }

    public Cleaner(AssignedPartitions assigned, TopicId requestTopic, Store store) {
        this.assigned = assigned;
        this.requestTopic = requestTopic;
        this.store = store;
    }

    /** Runs until told to stop. */
    public void run(long periodMs, BooleanSupplier stopped, Health health) {
        Retry.untilDone(health, Cause.WRITE, "Removing checkpoints", stopped, failing -> {
            while (!stopped.getAsBoolean()) {
                clean();
                failing.clear();
                Thread.sleep(periodMs);
            }
        });
    }

    /**
     * One more pass if the broker is quick about it, and then no more writes at all. The next owner does what is left.
     */
    public void finish() throws InterruptedException {
        FutureTask<Boolean> pass = new FutureTask<>(this::clean);
        Thread thread = Daemons.named("clean").newThread(pass);
        thread.start();
        thread.join(LAST_PASS_MS);
        assigned.all().forEach(assigned::close);
    }

    /** Returns whether there was anything to do. */
    synchronized boolean clean() throws InterruptedException {
        Map<Assignment, Long> due = new HashMap<>();
        for (Assignment assignment : assigned.restored()) {
            long committed = assignment.committedOffset();
            CheckpointIndex index = assignment.checkpoints();
            if (committed >= 0
                    && assignment.lease().holds()
                    && (committed != Math.max(0, index.copiedOffset())
                            || !index.tombstonesBelow(committed).isEmpty())) {
                due.put(assignment, committed);
            }
        }
        if (due.isEmpty()) {
            return false;
        }
        // If the topic was made again unnoticed, these jobs will be read again, and only their checkpoints say they are
        // done.
        String topicId = requestTopic.current();
        due.keySet()
                .removeIf(assignment -> !assignment.checkpoints().isForRequestsIn(topicId)
                        || !assignment.lease().holds());
        write(due, (index, committed) -> List.of(index.copyOf(committed)));
        due.forEach((assignment, committed) -> assignment.checkpoints().copied(committed));
        write(due, CheckpointIndex::tombstonesBelow);
        due.forEach((assignment, committed) -> assignment.checkpoints().removeBelow(committed));
        return true;
    }

    private void write(
            Map<Assignment, Long> due, BiFunction<CheckpointIndex, Long, List<ProducerRecord<byte[], byte[]>>> records)
            throws InterruptedException {
        List<ProducerRecord<byte[], byte[]>> all = new ArrayList<>();
        due.forEach((assignment, committed) -> all.addAll(records.apply(assignment.checkpoints(), committed)));
        store.write(all);
    }
}
