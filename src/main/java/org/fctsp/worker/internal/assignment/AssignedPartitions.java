package org.fctsp.worker.internal.assignment;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The partitions that are assigned to this worker now. */
public final class AssignedPartitions {
    private final Map<TopicPartition, Assignment> owned = new ConcurrentHashMap<>();

    private final LongSupplier nanoClock;

    public AssignedPartitions(LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
    }

    Assignment open(TopicPartition partition) {
        Assignment assignment = new Assignment(partition, nanoClock);
        owned.put(partition, assignment);
        return assignment;
    }

    void close(Assignment assignment) {
        assignment.end();
        owned.remove(assignment.partition(), assignment);
    }

    public List<Assignment> all() {
        return List.copyOf(owned.values());
    }

    List<Assignment> of(Collection<TopicPartition> partitions) {
        return all().stream()
                .filter(assignment -> partitions.contains(assignment.partition()))
                .toList();
    }

    public void polled(ConsumerRecords<byte[], byte[]> records) {
        for (Assignment assignment : owned.values()) {
            assignment.polled(
                    records.records(assignment.partition()),
                    records.nextOffsets().get(assignment.partition()));
        }
    }

    /** The assignment under which the record was polled; null if that has ended. */
    public @Nullable Assignment claim(ConsumerRecord<?, ?> record) {
        Assignment assignment = owned.get(new TopicPartition(record.topic(), record.partition()));
        return assignment != null && assignment.claim(record) ? assignment : null;
    }
}
