package org.fctsp.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Utils;
import org.fctsp.kafka.TopicReader;
import org.jspecify.annotations.Nullable;

/**
 * Where in the results topic each id's events may be, so that a client reads the topic once however many jobs it looks
 * for. It keeps four bytes for each id in a block.
 */
final class ResultIndex {
    /** About what one fetch brings. */
    private static final int BLOCK_BYTES = 1 << 20;

    private final ReentrantLock lock = new ReentrantLock();
    private final List<Block> blocks = new ArrayList<>();
    private final Map<TopicPartition, Long> indexedUpTo = new HashMap<>();
    private @Nullable Uuid topicId;

    /** A range of one partition's offsets. */
    static final class Block {
        final TopicPartition partition;
        final long first;
        long end;
        private int[] keyHashes = new int[64];
        private int count;
        private long bytes;

        private Block(TopicPartition partition, long first) {
            this.partition = partition;
            this.first = first;
        }

        private void add(ConsumerRecord<byte[], byte[]> record) {
            keyHashes = count < keyHashes.length ? keyHashes : Arrays.copyOf(keyHashes, 2 * count);
            keyHashes[count++] = hash(record.key());
            bytes += Math.max(1, record.serializedValueSize());
            end = record.offset() + 1;
        }
    }

    /** Reads what the topic has gained since the last call, and returns the blocks that may have the key. */
    List<Block> find(byte[] key, TopicReader results, Uuid id) throws InterruptedException {
        lock.lockInterruptibly();
        try {
            if (!id.equals(topicId)) {
                blocks.clear();
                indexedUpTo.clear();
                topicId = id;
            }
            catchUp(results);
            int hash = hash(key);
            return blocks.stream()
                    .filter(block -> Arrays.binarySearch(block.keyHashes, hash) >= 0)
                    .toList();
        } finally {
            lock.unlock();
        }
    }

    private void catchUp(TopicReader results) {
        Map<TopicPartition, Long> beginnings = results.beginnings();
        blocks.removeIf(block -> block.end <= beginnings.getOrDefault(block.partition, 0L));
        beginnings.forEach((partition, first) ->
                results.seek(partition, Math.max(first, indexedUpTo.getOrDefault(partition, 0L))));
        Map<Integer, Block> open = new HashMap<>();
        results.readToEnd(record -> {
            Block block = open.computeIfAbsent(
                    record.partition(),
                    number -> new Block(new TopicPartition(record.topic(), number), record.offset()));
            block.add(record);
            if (block.bytes >= BLOCK_BYTES) {
                open.remove(record.partition());
                keep(block);
            }
        });
        open.values().forEach(this::keep);
    }

    private void keep(Block block) {
        block.keyHashes = Arrays.stream(block.keyHashes, 0, block.count)
                .sorted()
                .distinct()
                .toArray();
        blocks.add(block);
        indexedUpTo.put(block.partition, block.end);
    }

    private static int hash(byte @Nullable [] key) {
        return key == null ? 0 : Utils.murmur2(key);
    }
}
