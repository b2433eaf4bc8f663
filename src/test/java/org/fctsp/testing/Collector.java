package org.fctsp.testing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.fctsp.kafka.Clients;
import org.fctsp.kafka.TopicReader;

/** Gathers every committed record of some topics, through added partitions, restarts and topics made again. */
final class Collector implements AutoCloseable {
    private final List<ConsumerRecord<byte[], byte[]>> records = Collections.synchronizedList(new ArrayList<>());
    private final Map<TopicPartition, Long> positions = new ConcurrentHashMap<>();
    private volatile boolean closed;

    Collector(Clients clients, String topic) {
        new Thread(() -> collect(clients, topic)).start();
    }

    List<ConsumerRecord<byte[], byte[]>> records() {
        return List.copyOf(records);
    }

    boolean hasReached(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream().allMatch(end -> positions.getOrDefault(end.getKey(), 0L) >= end.getValue());
    }

    private void collect(Clients clients, String topic) {
        try (TopicReader reader = new TopicReader(clients, topic)) {
            while (!closed) {
                try {
                    ConsumerRecords<byte[], byte[]> polled = reader.poll(Duration.ofMillis(100));
                    polled.forEach(records::add);
                    polled.nextOffsets().forEach((partition, next) -> positions.put(partition, next.offset()));
                } catch (RetriableException brokerIsAway) {
                    // Tests stop the broker and delete topics.
                }
            }
        }
    }

    @Override
    public void close() {
        closed = true;
    }
}
