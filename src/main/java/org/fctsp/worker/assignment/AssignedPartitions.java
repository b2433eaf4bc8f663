package org.fctsp.worker.assignment;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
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
        return open(partition, Long.MAX_VALUE);
    }

    /** The assignment that takes the place of an invalid one. */
    Assignment reopen(Assignment invalid) {
        invalid.end();
        return open(invalid.partition(), invalid.rewoundTo());
    }

    private Assignment open(TopicPartition partition, long rewoundTo) {
        Assignment assignment = new Assignment(partition, rewoundTo, nanoClock);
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

    public List<Assignment> restored() {
        return all().stream().filter(Assignment::isRestored).toList();
    }

    List<Assignment> of(Collection<TopicPartition> partitions) {
        return all().stream()
                .filter(assignment -> partitions.contains(assignment.partition()))
                .toList();
    }

    public void polled(ConsumerRecords<byte[], byte[]> records) {
        for (Assignment assignment : owned.values()) {
            List<ConsumerRecord<byte[], byte[]>> own = records.records(assignment.partition());
            OffsetAndMetadata position = records.nextOffsets().get(assignment.partition());
            if (position != null) {
                assignment.polled(own, position.offset());
            } else if (!own.isEmpty()) {
                // An interceptor written for Kafka 3 passes the records on without their position.
                assignment.polled(own, own.get(own.size() - 1).offset() + 1);
            }
        }
    }

    /** Notices if either topic has been made again. */
    public void follow(TopicDescription requests, TopicDescription checkpoints) {
        for (Assignment assignment : restored()) {
            assignment
                    .checkpoints()
                    .follow(
                            checkpoints.topicId().toString(),
                            checkpoints.partitions().size());
            if (!assignment.checkpoints().isForRequestsIn(requests.topicId().toString())) {
                assignment.invalidate();
            }
        }
    }

    /** Of the records that were polled and not yet claimed. */
    public Optional<ConsumerRecord<byte[], byte[]>> oldestUndelivered() {
        return all().stream()
                .flatMap(assignment -> assignment.firstUndelivered().stream())
                .min(Comparator.comparingLong(ConsumerRecord::timestamp));
    }

    /** The assignment under which the record was polled; null if that has ended. */
    public @Nullable Assignment claim(ConsumerRecord<?, ?> record) {
        Assignment assignment = owned.get(new TopicPartition(record.topic(), record.partition()));
        return assignment != null && assignment.claim(record) ? assignment : null;
    }
}
