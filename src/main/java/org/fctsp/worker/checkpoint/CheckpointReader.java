package org.fctsp.worker.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.fctsp.kafka.Clients;
import org.fctsp.kafka.TopicSetup;

/** Reads back the checkpoints of newly assigned partitions. For one thread at a time. */
public final class CheckpointReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    /** Longer than a dead worker's open transaction can hold a reader up. */
    private static final long MAX_QUIET_POLLS = 300;

    private final Clients clients;
    private final KafkaConsumer<byte[], byte[]> reader;
    private final String group;
    private final String topic;

    /** The start offset is where the request partition must be read from. */
    public record Restored(CheckpointIndex index, long startOffset) {}

    /** What the broker says of the two topics as a restore begins. */
    private record Layout(
            List<TopicPartition> logs, Map<String, TopicDescription> topics, Map<TopicPartition, Long> ends) {
        String id(String topic) {
            return Objects.requireNonNull(topics.get(topic)).topicId().toString();
        }

        long end(TopicPartition partition) {
            return ends.getOrDefault(partition, -1L);
        }
    }

    public CheckpointReader(Clients clients, String group, String topic) {
        this.clients = clients;
        reader = clients.reader(group);
        this.group = group;
        this.topic = topic;
    }

    public Map<TopicPartition, Restored> restore(Set<TopicPartition> requests) throws InterruptedException {
        // Read the committed offsets before the end offsets, or a new commit could seem to be past the end.
        Map<TopicPartition, OffsetAndMetadata> committed = reader.committed(requests);
        Layout layout = layout(requests);
        Map<TopicPartition, Long> earliest = reader.beginningOffsets(requests);
        Map<TopicPartition, Long> starts = new HashMap<>();
        Map<TopicPartition, CheckpointIndex> indexes = new HashMap<>();
        bookmarks(requests, committed, layout).forEach((partition, bookmark) -> {
            TopicPartition log = layout.logs().get(bookmark.partition());
            starts.merge(log, bookmark.offset(), Math::min);
            Bookmark end =
                    new Bookmark(log.partition(), layout.end(log), layout.id(partition.topic()), layout.id(topic));
            indexes.put(partition, new CheckpointIndex(topic, end, group, partition));
        });
        read(
                starts,
                layout,
                records -> indexes.values()
                        .forEach(index -> records.records(index.log()).forEach(index::replay)));
        Map<TopicPartition, Restored> restored = new HashMap<>();
        indexes.forEach((partition, index) -> restored.put(
                partition,
                new Restored(
                        index,
                        StartOffset.of(
                                committed.get(partition),
                                index.copiedOffset(),
                                layout.id(partition.topic()),
                                earliest.getOrDefault(partition, 0L),
                                layout.end(partition)))));
        return restored;
    }

    /**
     * The ends are high watermarks: a reader's own end stops at an open transaction, and checkpoints may lie past it.
     */
    private Layout layout(Set<TopicPartition> requests) throws InterruptedException {
        List<TopicPartition> logs = Clients.partitions(reader, topic);
        Map<TopicPartition, OffsetSpec> all = new HashMap<>();
        Stream.concat(logs.stream(), requests.stream()).forEach(partition -> all.put(partition, OffsetSpec.latest()));
        try (Admin admin = clients.admin()) {
            Set<String> names = all.keySet().stream().map(TopicPartition::topic).collect(Collectors.toSet());
            Map<String, TopicDescription> topics =
                    TopicSetup.get(admin.describeTopics(names).allTopicNames());
            Map<TopicPartition, Long> ends = new HashMap<>();
            TopicSetup.get(admin.listOffsets(all).all()).forEach((partition, end) -> ends.put(partition, end.offset()));
            return new Layout(logs, topics, ends);
        }
    }

    private Map<TopicPartition, Bookmark> bookmarks(
            Set<TopicPartition> requests, Map<TopicPartition, OffsetAndMetadata> committed, Layout layout) {
        Map<TopicPartition, Bookmark> bookmarks = new HashMap<>();
        Map<String, TopicPartition> toFind = new HashMap<>();
        for (TopicPartition partition : requests) {
            OffsetAndMetadata commit = committed.get(partition);
            Bookmark bookmark = commit == null ? null : Bookmark.parse(commit.metadata());
            if (bookmark == null
                    || !bookmark.pointsInto(layout.id(topic))
                    || bookmark.offset() > layout.end(new TopicPartition(topic, bookmark.partition()))) {
                bookmark = new Bookmark(partition.partition() % layout.logs().size(), 0, null, null);
                if (layout.end(partition) > 0) {
                    toFind.put(CheckpointIndex.keyPrefix(group, partition), partition);
                }
            }
            bookmarks.put(partition, bookmark);
        }
        if (!toFind.isEmpty()) {
            find(toFind, layout)
                    .forEach((partition, log) -> bookmarks.put(partition, new Bookmark(log, 0, null, null)));
        }
        return bookmarks;
    }

    /**
     * The checkpoint partition that each key prefix was last written to. It need not be the usual one if the topic has
     * grown.
     */
    private Map<TopicPartition, Integer> find(Map<String, TopicPartition> byKeyPrefix, Layout layout) {
        Map<TopicPartition, Integer> logs = new HashMap<>();
        Map<TopicPartition, Long> times = new HashMap<>();
        Pattern prefix = Pattern.compile(Pattern.quote(group) + "/[^/]+/\\d+:");
        read(layout.logs().stream().collect(Collectors.toMap(log -> log, log -> 0L)), layout, records -> {
            for (ConsumerRecord<byte[], byte[]> record : records) {
                Matcher key = prefix.matcher(record.key() == null ? "" : new String(record.key(), UTF_8));
                TopicPartition partition = key.lookingAt() ? byKeyPrefix.get(key.group()) : null;
                if (partition != null && record.timestamp() >= times.getOrDefault(partition, Long.MIN_VALUE)) {
                    times.put(partition, record.timestamp());
                    logs.put(partition, record.partition());
                }
            }
        });
        return logs;
    }

    private void read(
            Map<TopicPartition, Long> starts, Layout layout, Consumer<ConsumerRecords<byte[], byte[]>> listener) {
        List<TopicPartition> logs = starts.entrySet().stream()
                .filter(start -> start.getValue() < layout.end(start.getKey()))
                .map(Map.Entry::getKey)
                .toList();
        reader.assign(logs);
        logs.forEach(log -> reader.seek(log, starts.getOrDefault(log, 0L)));
        for (int quiet = 0; logs.stream().anyMatch(log -> reader.position(log) < layout.end(log)); ) {
            ConsumerRecords<byte[], byte[]> records = reader.poll(POLL);
            listener.accept(records);
            quiet = records.isEmpty() ? quiet + 1 : 0;
            if (quiet > MAX_QUIET_POLLS) {
                throw new KafkaException("The topic " + topic + " could not be read to its end");
            }
        }
        reader.unsubscribe();
    }

    @Override
    public void close() {
        reader.close();
    }
}
