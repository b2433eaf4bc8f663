package org.fctsp.kafka;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.utils.Utils;

/** Reads every partition of a topic, from the beginning unless told otherwise, and those that are added later. */
public final class TopicReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(200);

    private KafkaConsumer<byte[], byte[]> consumer;
    private final Clients clients;
    private final String topic;
    private final Duration timeout;
    private final Map<TopicPartition, Long> delivered = new HashMap<>();

    public TopicReader(Clients clients, String topic) {
        consumer = clients.reader(null);
        this.clients = clients;
        this.topic = topic;
        timeout = clients.callTimeout();
    }

    /** Waits for a topic that was only just created, and throws if there is none. */
    public void requireTopic() throws InterruptedException {
        consumer.assign(Clients.partitions(consumer, topic));
    }

    public ConsumerRecords<byte[], byte[]> poll(Duration wait) {
        if (assignAll().isEmpty()) {
            Utils.sleep(POLL.toMillis());
            return ConsumerRecords.empty();
        }
        return pollOrSkip(wait);
    }

    /** Passes over a record that unpacks to more than the heap. */
    private ConsumerRecords<byte[], byte[]> pollOrSkip(Duration wait) {
        try {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(wait);
            records.nextOffsets().forEach((partition, next) -> delivered.put(partition, next.offset()));
            return records;
        } catch (OutOfMemoryError failure) {
            // The failed poll has dropped whatever it had collected, and left its consumer in the middle of a record.
            Map<TopicPartition, Long> positions = new HashMap<>(consumer.beginningOffsets(consumer.assignment()));
            positions.replaceAll(delivered::getOrDefault);
            OversizedRecord.find(clients, positions)
                    .forEach(record -> positions.put(record.topicPartition(), record.offset() + 1));
            consumer.close();
            consumer = OversizedRecord.cautiousReader(clients);
            consumer.assign(positions.keySet());
            positions.forEach(this::seek);
            return ConsumerRecords.empty();
        }
    }

    /**
     * Passes on all that the topic holds now, and perhaps a little more.
     *
     * @throws TimeoutException if it comes no nearer to the end for as long as a call may take
     */
    public void readToEnd(Consumer<ConsumerRecord<byte[], byte[]>> listener) {
        readUntil(consumer.endOffsets(assignAll()), listener);
    }

    /** The same for the offsets of one partition from the first up to the end, and no others. */
    public void read(
            TopicPartition partition, long first, long end, Consumer<ConsumerRecord<byte[], byte[]>> listener) {
        read(Map.of(partition, first), Map.of(partition, end), listener);
    }

    /** The same for several partitions at once. */
    public void read(
            Map<TopicPartition, Long> firsts,
            Map<TopicPartition, Long> ends,
            Consumer<ConsumerRecord<byte[], byte[]>> listener) {
        Map<TopicPartition, Long> due = new HashMap<>(ends);
        due.entrySet().removeIf(end -> firsts.getOrDefault(end.getKey(), end.getValue()) >= end.getValue());
        consumer.assign(due.keySet());
        due.keySet().forEach(partition -> seek(partition, firsts.getOrDefault(partition, 0L)));
        readUntil(due, record -> {
            if (record.offset() < due.getOrDefault(new TopicPartition(topic, record.partition()), 0L)) {
                listener.accept(record);
            }
        });
    }

    /** Where each partition's records end that are no later than this time. */
    public Map<TopicPartition, Long> endsAt(long timeMs) {
        Map<TopicPartition, Long> ends = new HashMap<>(consumer.endOffsets(partitions()));
        if (timeMs < Long.MAX_VALUE) {
            long later = Math.max(0, timeMs + 1);
            consumer.offsetsForTimes(
                            ends.keySet().stream().collect(Collectors.toMap(partition -> partition, unused -> later)))
                    .forEach((partition, first) -> {
                        if (first != null) {
                            ends.merge(partition, first.offset(), Math::min);
                        }
                    });
        }
        return ends;
    }

    private void readUntil(Map<TopicPartition, Long> ends, Consumer<ConsumerRecord<byte[], byte[]>> listener) {
        long least = Long.MAX_VALUE;
        long nearerNanos = 0;
        for (long left = offsetsBefore(ends); left > 0; left = offsetsBefore(ends)) {
            if (left < least) {
                least = left;
                nearerNanos = System.nanoTime();
            } else if (System.nanoTime() - nearerNanos > timeout.toNanos()) {
                throw new TimeoutException(
                        "The topic " + topic + " could not be read to its end; it may have been deleted");
            }
            pollOrSkip(POLL).forEach(listener);
        }
    }

    private long offsetsBefore(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - consumer.position(end.getKey())))
                .sum();
    }

    public void seekToEnd() {
        consumer.endOffsets(assignAll()).forEach(this::seek);
    }

    /** The oldest offset that each partition still has. */
    public Map<TopicPartition, Long> beginnings() {
        return consumer.beginningOffsets(assignAll());
    }

    public void seek(TopicPartition partition, long offset) {
        consumer.seek(partition, offset);
        delivered.put(partition, offset);
    }

    /** The client refreshes its metadata every few seconds, so this seldom asks the broker. */
    private Set<TopicPartition> partitions() {
        return consumer.partitionsFor(topic).stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .collect(Collectors.toSet());
    }

    private Set<TopicPartition> assignAll() {
        Set<TopicPartition> all = partitions();
        if (!all.equals(consumer.assignment())) {
            consumer.assign(all);
        }
        return all;
    }

    @Override
    public void close() {
        consumer.close();
    }
}
