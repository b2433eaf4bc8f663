package org.fctsp.worker.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.fctsp.kafka.TopicIds;
import org.jspecify.annotations.Nullable;

/**
 * The live checkpoints of one request partition, and the copy of its committed offset.
 *
 * <p>A key is {@code group/topic/partition:offset:owner}, where each owner of a job takes the next number. The highest
 * owner counts, so a write that arrives late from a replaced worker hides nothing, even after compaction.
 */
public final class CheckpointIndex {
    private static final Pattern KEY_END = Pattern.compile("(\\d{1,18}):(\\d{1,6})(:[01]:\\d{1,6})?");
    private static final long NO_COPY = -1;

    private final String keyPrefix;
    private final int requestPartition;
    private final @Nullable String requestTopicId;
    private final NavigableMap<Long, Entry> entries = new TreeMap<>();
    private @Nullable String checkpointTopicId;
    private TopicPartition log;
    private long logEnd;
    private long copiedOffset = NO_COPY;

    private static final class Entry {
        int owner;
        long logOffset;

        @Nullable
        Checkpoint restored;

        final CheckpointParts parts = new CheckpointParts();

        Entry(long logOffset) {
            this.logOffset = logOffset;
        }

        /** Keep the bookmark before a job's parts, so that a later owner reads their keys and can delete them. */
        void moveTo(long newLogOffset) {
            logOffset = parts.keys().isEmpty() ? newLogOffset : logOffset;
        }
    }

    /** The bookmark is the end of the checkpoint partition. */
    public CheckpointIndex(String topic, Bookmark end, String group, TopicPartition requests) {
        log = new TopicPartition(topic, end.partition());
        logEnd = end.offset();
        requestTopicId = end.requestTopicId();
        checkpointTopicId = end.checkpointTopicId();
        requestPartition = requests.partition();
        keyPrefix = keyPrefix(group, requests);
    }

    static String keyPrefix(String group, TopicPartition requests) {
        return group + "/" + requests.topic() + "/" + requests.partition() + ":";
    }

    synchronized TopicPartition log() {
        return log;
    }

    /** Whether its offsets may be those of the request topic that has this id. */
    public boolean isForRequestsIn(String topicId) {
        return !TopicIds.differ(requestTopicId, topicId);
    }

    /** Takes in a record of the checkpoint topic, if it is this partition's. */
    public synchronized void replay(ConsumerRecord<byte[], byte[]> record) {
        String key = record.key() == null ? "" : new String(record.key(), UTF_8);
        String keyEnd = key.startsWith(keyPrefix) ? key.substring(keyPrefix.length()) : "";
        Matcher job = KEY_END.matcher(keyEnd);
        if (job.matches() && job.group(3) != null) {
            if (record.value() != null) {
                entry(Long.parseLong(job.group(1)), record.offset()).parts.replay(keyEnd, record.value());
            }
        } else if (job.matches()) {
            replay(Long.parseLong(job.group(1)), Integer.parseInt(job.group(2)), record);
        } else if (keyEnd.equals(OffsetCopy.KEY_END)) {
            OffsetCopy copy = record.value() == null ? null : OffsetCopy.read(record.value());
            copiedOffset = copy != null && isForRequestsIn(copy.topicId()) ? copy.offset() : NO_COPY;
        }
    }

    private void replay(long offset, int owner, ConsumerRecord<byte[], byte[]> record) {
        Entry entry = entry(offset, record.offset());
        if (owner < entry.owner) {
            return;
        }
        if (record.value() == null) {
            entries.remove(offset);
            return;
        }
        Checkpoint checkpoint = Checkpoint.read(entry.parts.join(offset + ":" + owner, record));
        // Two workers take the same number if the first one's writes are delayed. Its late ones must not undo DONE.
        if (owner > entry.owner || !isDone(entry.restored, checkpoint)) {
            entry.owner = owner;
            entry.moveTo(record.offset());
            entry.restored = checkpoint;
        }
    }

    private Entry entry(long offset, long logOffsetIfNew) {
        return entries.computeIfAbsent(offset, unused -> new Entry(logOffsetIfNew));
    }

    private static boolean isDone(@Nullable Checkpoint earlier, @Nullable Checkpoint later) {
        return earlier != null
                && earlier.state() == Checkpoint.State.DONE
                && (later == null || later.fingerprint().equals(earlier.fingerprint()));
    }

    /** Makes this worker the job's owner, and returns where the last one left it. */
    public synchronized Checkpoint takeOver(long offset, String fingerprint) {
        Entry entry = entry(offset, logEnd);
        entry.owner++;
        Checkpoint restored = entry.restored;
        entry.restored = null;
        return restored != null && restored.fingerprint().equals(fingerprint)
                ? restored
                : Checkpoint.fresh(fingerprint);
    }

    public synchronized ProducerRecord<byte[], byte[]> record(long offset, Checkpoint checkpoint) {
        return record(offset + ":" + Objects.requireNonNull(entries.get(offset)).owner, checkpoint.toBytes());
    }

    /** The checkpoint as records of at most this many bytes, but for the last, which is small. Store them in order. */
    public synchronized List<ProducerRecord<byte[], byte[]>> records(long offset, Checkpoint checkpoint, int maxBytes) {
        ProducerRecord<byte[], byte[]> whole = record(offset, checkpoint);
        if (whole.value().length <= maxBytes) {
            return List.of(whole);
        }
        Entry entry = Objects.requireNonNull(entries.get(offset));
        CheckpointParts.Split split = entry.parts.split(offset + ":" + entry.owner, whole.value(), maxBytes);
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        split.parts().forEach((key, part) -> records.add(record(key, part)));
        ProducerRecord<byte[], byte[]> head = record(
                offset,
                new Checkpoint(
                        checkpoint.fingerprint(),
                        Checkpoint.State.RUNNING,
                        checkpoint.crashCount(),
                        checkpoint.sequence(),
                        checkpoint.elapsedMs(),
                        "",
                        ""));
        head.headers().add(CheckpointParts.HEADER, split.header().getBytes(UTF_8));
        records.add(head);
        return records;
    }

    public synchronized void written(long offset, long logOffset) {
        Entry entry = Objects.requireNonNull(entries.get(offset));
        entry.moveTo(logOffset);
        entry.parts.written();
        logEnd = Math.max(logEnd, logOffset + 1);
    }

    /** Starts afresh in the checkpoint topic if it has been made again, keeping what is known of the jobs. */
    public synchronized void follow(String topicId, int partitions) {
        boolean isNew = TopicIds.differ(checkpointTopicId, topicId);
        checkpointTopicId = checkpointTopicId != null && TopicIds.isKnown(topicId) ? topicId : checkpointTopicId;
        if (isNew) {
            log = new TopicPartition(log.topic(), requestPartition % partitions);
            logEnd = 0;
            copiedOffset = NO_COPY;
            entries.values().forEach(entry -> entry.logOffset = 0);
        }
    }

    /** Where a restore must begin to find the checkpoints of the requests from the given offset on. */
    public synchronized Bookmark bookmark(long offset) {
        long first = entries.tailMap(offset, true).values().stream()
                .mapToLong(entry -> entry.logOffset)
                .min()
                .orElse(logEnd);
        return new Bookmark(log.partition(), first, requestTopicId, checkpointTopicId);
    }

    /** The copy of the committed offset, or -1. */
    public synchronized long copiedOffset() {
        return copiedOffset;
    }

    public synchronized ProducerRecord<byte[], byte[]> copyOf(long committed) {
        return record(OffsetCopy.KEY_END, new OffsetCopy(String.valueOf(requestTopicId), committed).toBytes());
    }

    public synchronized void copied(long committed) {
        copiedOffset = committed;
    }

    /** The tombstones that remove the checkpoints below a committed offset. */
    public synchronized List<ProducerRecord<byte[], byte[]>> tombstonesBelow(long committed) {
        List<ProducerRecord<byte[], byte[]>> tombstones = new ArrayList<>();
        entries.headMap(committed, false).forEach((offset, entry) -> {
            entry.parts.keys().forEach(key -> tombstones.add(record(key, null)));
            for (int owner = 1; owner <= entry.owner; owner++) {
                tombstones.add(record(offset + ":" + owner, null));
            }
        });
        return tombstones;
    }

    /** Forgets the jobs below a committed offset, and returns the tombstones that remove their checkpoints. */
    public synchronized List<ProducerRecord<byte[], byte[]>> removeBelow(long committed) {
        List<ProducerRecord<byte[], byte[]>> tombstones = tombstonesBelow(committed);
        entries.headMap(committed, false).clear();
        return tombstones;
    }

    private ProducerRecord<byte[], byte[]> record(String keyEnd, byte @Nullable [] value) {
        return new ProducerRecord<>(log.topic(), log.partition(), (keyPrefix + keyEnd).getBytes(UTF_8), value);
    }
}
