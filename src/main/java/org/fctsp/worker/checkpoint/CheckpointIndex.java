package org.fctsp.worker.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The live checkpoints of one request partition.
 *
 * <p>A key is {@code group/topic/partition:offset:owner}, where each owner of a job takes the next number. The highest
 * owner counts, so a write that arrives late from a replaced worker hides nothing, even after compaction.
 */
public final class CheckpointIndex {
    private static final Pattern KEY_END = Pattern.compile("(\\d{1,18}):(\\d{1,6})");

    private final TopicPartition log;
    private final String keyPrefix;
    private final NavigableMap<Long, Entry> entries = new TreeMap<>();
    private long logEnd;

    private static final class Entry {
        int owner;
        long logOffset;

        @Nullable
        Checkpoint restored;
    }

    public CheckpointIndex(TopicPartition log, long logEnd, String group, TopicPartition requests) {
        this.log = log;
        this.logEnd = logEnd;
        keyPrefix = group + "/" + requests.topic() + "/" + requests.partition() + ":";
    }

    TopicPartition log() {
        return log;
    }

    /** Takes in a record of the checkpoint topic, if it is this partition's. */
    public synchronized void replay(ConsumerRecord<byte[], byte[]> record) {
        String key = record.key() == null ? "" : new String(record.key(), UTF_8);
        Matcher end = KEY_END.matcher(key.startsWith(keyPrefix) ? key.substring(keyPrefix.length()) : "");
        if (!end.matches()) {
            return;
        }
        long offset = Long.parseLong(end.group(1));
        int owner = Integer.parseInt(end.group(2));
        Entry entry = entries.computeIfAbsent(offset, unused -> new Entry());
        if (owner >= entry.owner && record.value() == null) {
            entries.remove(offset);
        } else if (owner >= entry.owner) {
            entry.owner = owner;
            entry.logOffset = record.offset();
            entry.restored = Checkpoint.read(record.value());
        }
    }

    /** Makes this worker the job's owner, and returns where the last one left it. */
    public synchronized Checkpoint takeOver(long offset, String fingerprint) {
        Entry entry = entries.computeIfAbsent(offset, unused -> new Entry());
        entry.logOffset = entry.owner == 0 ? logEnd : entry.logOffset;
        entry.owner++;
        Checkpoint restored = entry.restored;
        entry.restored = null;
        return restored != null && restored.fingerprint().equals(fingerprint)
                ? restored
                : Checkpoint.fresh(fingerprint);
    }

    public synchronized ProducerRecord<byte[], byte[]> record(long offset, Checkpoint checkpoint) {
        return record(offset, Objects.requireNonNull(entries.get(offset)).owner, checkpoint.toBytes());
    }

    public synchronized void written(long offset, long logOffset) {
        Objects.requireNonNull(entries.get(offset)).logOffset = logOffset;
        logEnd = Math.max(logEnd, logOffset + 1);
    }

    /** Where a restore must begin, if the requests are read from the given offset. */
    public synchronized Bookmark bookmark(long offset) {
        long first = entries.tailMap(offset, true).values().stream()
                .mapToLong(entry -> entry.logOffset)
                .min()
                .orElse(logEnd);
        return new Bookmark(log.partition(), first);
    }

    /** Forgets the jobs below a committed offset, and returns the tombstones that remove their checkpoints. */
    public synchronized List<ProducerRecord<byte[], byte[]>> removeBelow(long committed) {
        List<ProducerRecord<byte[], byte[]>> tombstones = new ArrayList<>();
        Map<Long, Entry> passed = entries.headMap(committed, false);
        passed.forEach((offset, entry) -> {
            for (int owner = 1; owner <= entry.owner; owner++) {
                tombstones.add(record(offset, owner, null));
            }
        });
        passed.clear();
        return tombstones;
    }

    private ProducerRecord<byte[], byte[]> record(long offset, int owner, byte @Nullable [] value) {
        return new ProducerRecord<>(
                log.topic(), log.partition(), (keyPrefix + offset + ":" + owner).getBytes(UTF_8), value);
    }
}
