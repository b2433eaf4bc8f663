package org.fctsp.worker;

import io.quarkus.arc.Unremovable;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The partitions that this worker owns now. */
@Singleton
@Unremovable
class Ledger {
    private final Map<TopicPartition, Ownership> owned = new ConcurrentHashMap<>();

    Ownership open(TopicPartition partition) {
        Ownership ownership = new Ownership(partition);
        owned.put(partition, ownership);
        return ownership;
    }

    void close(Ownership ownership) {
        ownership.end();
        owned.remove(ownership.partition(), ownership);
    }

    List<Ownership> all() {
        return List.copyOf(owned.values());
    }

    List<Ownership> of(Collection<TopicPartition> partitions) {
        return all().stream()
                .filter(ownership -> partitions.contains(ownership.partition()))
                .toList();
    }

    void polled(ConsumerRecords<byte[], byte[]> records) {
        for (Ownership ownership : owned.values()) {
            ownership.polled(
                    records.records(ownership.partition()),
                    records.nextOffsets().get(ownership.partition()));
        }
    }

    /** The ownership under which the record was polled; null if that has ended. */
    @Nullable
    Ownership claim(ConsumerRecord<?, ?> record) {
        Ownership ownership = owned.get(new TopicPartition(record.topic(), record.partition()));
        return ownership != null && ownership.claim(record) ? ownership : null;
    }
}
