package org.fctsp.worker.checkpoint;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.fctsp.worker.kafka.Clients;

/** Reads back the checkpoints of newly assigned partitions. For one thread at a time. */
public final class CheckpointReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final long MOST_QUIET_POLLS = 150;

    private final KafkaConsumer<byte[], byte[]> reader;
    private final String group;
    private final String topic;

    /** The start offset is where the group will read the request partition from. */
    public record Restored(CheckpointIndex index, long startOffset) {}

    public CheckpointReader(Clients clients, String group, String topic) {
        reader = clients.reader(group);
        this.group = group;
        this.topic = topic;
    }

    public Map<TopicPartition, Restored> restore(Set<TopicPartition> requests) throws InterruptedException {
        List<TopicPartition> logs = Clients.partitions(reader, topic);
        Map<TopicPartition, OffsetAndMetadata> committed = reader.committed(requests);
        Map<TopicPartition, Long> earliest = reader.beginningOffsets(requests);
        Map<TopicPartition, Long> ends = reader.endOffsets(logs);
        Map<TopicPartition, Long> starts = new HashMap<>();
        Map<TopicPartition, Restored> restored = new HashMap<>();
        for (TopicPartition partition : requests) {
            OffsetAndMetadata commit = committed.get(partition);
            Bookmark bookmark = commit == null ? null : Bookmark.parse(commit.metadata());
            // A bookmark that points outside the topic is from before the topic was made anew.
            if (bookmark == null
                    || bookmark.offset() > ends.getOrDefault(new TopicPartition(topic, bookmark.partition()), -1L)) {
                bookmark = new Bookmark(partition.partition() % logs.size(), 0);
            }
            TopicPartition log = logs.get(bookmark.partition());
            long end = ends.getOrDefault(log, 0L);
            if (bookmark.offset() < end) {
                starts.merge(log, bookmark.offset(), Math::min);
            }
            long start = Math.max(commit == null ? 0 : commit.offset(), earliest.getOrDefault(partition, 0L));
            restored.put(partition, new Restored(new CheckpointIndex(log, end, group, partition), start));
        }
        replay(starts, ends, restored.values().stream().map(Restored::index).toList());
        return restored;
    }

    private void replay(
            Map<TopicPartition, Long> starts, Map<TopicPartition, Long> ends, List<CheckpointIndex> indexes) {
        reader.assign(starts.keySet());
        starts.forEach(reader::seek);
        for (int quiet = 0;
                starts.keySet().stream().anyMatch(log -> reader.position(log) < ends.getOrDefault(log, 0L)); ) {
            ConsumerRecords<byte[], byte[]> records = reader.poll(POLL);
            indexes.forEach(index -> records.records(index.log()).forEach(index::replay));
            quiet = records.isEmpty() ? quiet + 1 : 0;
            if (quiet > MOST_QUIET_POLLS) {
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
