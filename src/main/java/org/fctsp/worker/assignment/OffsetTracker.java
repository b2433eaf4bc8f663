package org.fctsp.worker.assignment;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Which of a partition's records are unfinished, from the poll until their jobs end. Its assignment's lock guards it.
 */
final class OffsetTracker {
    private final Set<ConsumerRecord<byte[], byte[]>> undelivered = Collections.newSetFromMap(new IdentityHashMap<>());
    private final TreeSet<Long> unfinished = new TreeSet<>();
    private final Set<Long> claimedAhead = new HashSet<>();
    private long nextOffset;

    OffsetTracker(long startOffset) {
        nextOffset = startOffset;
    }

    /** The offset that the consumer should give next. */
    long nextOffset() {
        return nextOffset;
    }

    /** The position also moves over transaction markers, which would otherwise count as lag for ever. */
    void polled(List<ConsumerRecord<byte[], byte[]>> records, long position) {
        for (ConsumerRecord<byte[], byte[]> record : records) {
            if (!claimedAhead.remove(record.offset())) {
                undelivered.add(record);
                unfinished.add(record.offset());
            }
        }
        nextOffset = position;
    }

    boolean claim(ConsumerRecord<?, ?> record) {
        return undelivered.remove(record);
    }

    /** Claims a record that was read some other way. The channel's own copy will then be passed over. */
    boolean claimAhead(long offset) {
        boolean free = offset >= nextOffset
                ? claimedAhead.add(offset)
                : undelivered.removeIf(record -> record.offset() == offset);
        if (free) {
            unfinished.add(offset);
        }
        return free;
    }

    Optional<ConsumerRecord<byte[], byte[]>> firstUndelivered() {
        return undelivered.stream().min(Comparator.comparingLong(ConsumerRecord::offset));
    }

    long firstUnclaimed() {
        return firstUndelivered().map(ConsumerRecord::offset).orElse(nextOffset);
    }

    void finish(long offset) {
        unfinished.remove(offset);
    }

    long firstUnfinished() {
        return unfinished.isEmpty() ? nextOffset : Math.min(nextOffset, unfinished.first());
    }
}
