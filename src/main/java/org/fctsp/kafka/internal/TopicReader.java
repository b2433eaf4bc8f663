package org.fctsp.kafka.internal;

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
import org.apache.kafka.common.utils.Utils;

/** Reads every partition of a topic, from the beginning unless told otherwise, and those that are added later. */
public final class TopicReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(200);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final String topic;

    public TopicReader(Clients clients, String topic) {
        consumer = clients.reader(null);
        this.topic = topic;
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
        return consumer.poll(wait);
    }

    /** Passes on all that the topic holds now, and perhaps a little more. */
    public void readToEnd(Consumer<ConsumerRecord<byte[], byte[]>> listener) {
        Map<TopicPartition, Long> ends = consumer.endOffsets(assignAll());
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            consumer.poll(POLL).forEach(listener);
        }
    }

    public void seekToEnd() {
        consumer.endOffsets(assignAll()).forEach(consumer::seek);
    }

    /** Goes back to the first records stamped at or after this time. A partition that has none stays where it is. */
    public void rewindTo(long timestamp) {
        Map<TopicPartition, Long> times = new HashMap<>();
        consumer.assignment().forEach(partition -> times.put(partition, Math.max(0, timestamp)));
        consumer.offsetsForTimes(times).forEach((partition, found) -> {
            if (found != null) {
                consumer.seek(partition, Math.min(found.offset(), consumer.position(partition)));
            }
        });
    }

    /** The client refreshes its metadata every few seconds, so this seldom asks the broker. */
    private Set<TopicPartition> assignAll() {
        Set<TopicPartition> all = consumer.partitionsFor(topic).stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .collect(Collectors.toSet());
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
