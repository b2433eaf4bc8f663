package org.fctsp.worker.assignment;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.fctsp.worker.checkpoint.CheckpointIndex;
import org.jspecify.annotations.Nullable;

/**
 * One assignment of a request partition to this worker: its unfinished records, its checkpoints, and whether the worker
 * may still write for it. A partition that comes back gets a new one, which work from the old one cannot touch.
 */
public final class Assignment {
    /** From the end of a lease, about the least time to replace this worker and then delete a topic. */
    private static final Duration TAKE_OVER = Duration.ofSeconds(12);

    private final TopicPartition partition;
    private final Lease lease;
    private final LongSupplier nanoClock;
    private final List<Runnable> endActions = new ArrayList<>();
    private @Nullable CheckpointIndex checkpoints;
    private OffsetTracker offsets = new OffsetTracker(0);
    private long rewoundTo;
    private long restoredNanos;
    private int jobs;
    private volatile long committedOffset = -1;
    private volatile boolean invalid;
    private volatile boolean leaving;
    private volatile boolean ended;

    /** Unwinds a job whose partition now belongs to another worker. */
    public static final class Ended extends Exception {
        private static final long serialVersionUID = 1;

        public Ended() {
            super(null, null, false, false);
        }
    }

    /** It will start no later than {@code rewoundTo}, whatever is committed. */
    Assignment(TopicPartition partition, long rewoundTo, LongSupplier nanoClock) {
        this.partition = partition;
        this.rewoundTo = rewoundTo;
        this.nanoClock = nanoClock;
        lease = new Lease(nanoClock);
    }

    public TopicPartition partition() {
        return partition;
    }

    /**
     * Returns the offset that the consumer must seek to. Records polled until now came from the consumer's default
     * position.
     */
    synchronized long restored(CheckpointIndex index, long startOffset) {
        checkpoints = index;
        restoredNanos = nanoClock.getAsLong();
        offsets = new OffsetTracker(Math.min(startOffset, rewoundTo));
        rewoundTo = Long.MAX_VALUE;
        return offsets.nextOffset();
    }

    synchronized boolean isRestored() {
        return checkpoints != null;
    }

    /** A record is claimed only once they are restored. */
    public synchronized CheckpointIndex checkpoints() {
        return Objects.requireNonNull(checkpoints);
    }

    synchronized void polled(List<ConsumerRecord<byte[], byte[]>> records, long position) {
        long first = records.isEmpty() ? position : records.get(0).offset();
        if (checkpoints != null && first < offsets.nextOffset()) {
            // The topic was made again or cut short, so these offsets name other requests than before.
            rewoundTo = Math.min(rewoundTo, first);
            invalidate();
        } else if (checkpoints != null && !invalid) {
            offsets.polled(records, position);
        }
    }

    synchronized Duration sinceRestored() {
        return Duration.ofNanos(nanoClock.getAsLong() - restoredNanos);
    }

    synchronized long nextOffset() {
        return offsets.nextOffset();
    }

    synchronized boolean claim(ConsumerRecord<?, ?> record) {
        boolean ours = offsets.claim(record) && !leaving;
        jobs += ours ? 1 : 0;
        return ours;
    }

    /** Claims a request that the channel has not delivered yet. */
    public synchronized boolean claimAhead(long offset) {
        boolean ours = !leaving && !invalid && offsets.claimAhead(offset);
        jobs += ours ? 1 : 0;
        return ours;
    }

    synchronized Optional<ConsumerRecord<byte[], byte[]>> firstUndelivered() {
        return offsets.firstUndelivered();
    }

    public synchronized long firstUnclaimed() {
        return offsets.firstUnclaimed();
    }

    /** Ends a claim. Only a finished record lets the committed offset pass. */
    public synchronized void release(long offset, boolean finished) {
        if (finished) {
            offsets.finish(offset);
        }
        jobs--;
        notifyAll();
    }

    /** Null until the checkpoints are restored. */
    synchronized @Nullable OffsetAndMetadata committable() {
        if (checkpoints == null) {
            return null;
        }
        long offset = offsets.firstUnfinished();
        // Leave the bookmark out until the stored copy of the offset is rewound too, since only a commit without one
        // overrules the copy.
        return new OffsetAndMetadata(
                offset,
                offset < checkpoints.copiedOffset()
                        ? ""
                        : checkpoints.bookmark(0).toString());
    }

    void committed(long offset) {
        committedOffset = offset;
    }

    /** The latest that the group has accepted, or -1. */
    long committedOffset() {
        return committedOffset;
    }

    /** Returns whether the accepted commit has renewed the lease. */
    synchronized boolean renewLease(long sentNanos, long endNanos) {
        notifyAll();
        return lease.renew(sentNanos, endNanos);
    }

    Lease lease() {
        return lease;
    }

    /** Whether the lease ran out so long ago that another worker may have finished its jobs since. */
    public boolean mayHavePassedOn() {
        return lease.lapsedFor().compareTo(TAKE_OVER) > 0;
    }

    /** Holds back a worker that was frozen or cut off, until it knows whether it has been replaced. */
    public synchronized void awaitLease() throws InterruptedException, Ended {
        while (!ended && !lease.holds()) {
            wait();
        }
        requireActive();
    }

    public void requireActive() throws Ended {
        if (ended) {
            throw new Ended();
        }
    }

    /** Asks for the partition to be restored and read afresh, as if it had left and come back. */
    public void invalidate() {
        invalid = true;
    }

    boolean isInvalid() {
        return invalid;
    }

    synchronized long rewoundTo() {
        return rewoundTo;
    }

    /** Whether jobs should stop and save their state. */
    public boolean isLeaving() {
        return leaving;
    }

    void beginLeaving() {
        leaving = true;
    }

    synchronized void awaitJobs(long deadlineNanos) throws InterruptedException {
        while (jobs > 0 && deadlineNanos - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadlineNanos - System.nanoTime());
        }
    }

    /** Runs a quick action when the assignment ends, or now if it has. */
    public synchronized void whenEnded(Runnable action) {
        if (ended) {
            action.run();
        } else {
            endActions.add(action);
        }
    }

    synchronized void end() {
        ended = true;
        leaving = true;
        endActions.forEach(Runnable::run);
        endActions.clear();
        notifyAll();
    }
}
