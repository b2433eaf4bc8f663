package org.fctsp.worker.internal.assignment;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.fctsp.worker.checkpoint.CheckpointIndex;
import org.jspecify.annotations.Nullable;

/**
 * One assignment of a request partition to this worker: its unfinished records, its checkpoints, and whether the worker
 * may still write for it. A partition that comes back gets a new one, which work from the old one cannot touch.
 */
public final class Assignment {
    private final TopicPartition partition;
    private final Set<ConsumerRecord<?, ?>> undelivered = Collections.newSetFromMap(new IdentityHashMap<>());
    private final TreeSet<Long> unfinished = new TreeSet<>();
    private long nextOffset = -1;
    private int jobs;
    private @Nullable CheckpointIndex checkpoints;
    private final Lease lease;
    private volatile boolean leaving;
    private volatile boolean ended;

    /** Unwinds a job whose partition now belongs to another worker. */
    public static final class Ended extends Exception {
        private static final long serialVersionUID = 1;

        public Ended() {
            super(null, null, false, false);
        }
    }

    Assignment(TopicPartition partition, LongSupplier nanoClock) {
        this.partition = partition;
        lease = new Lease(nanoClock);
    }

    public TopicPartition partition() {
        return partition;
    }

    /** The position also moves over transaction markers, which would otherwise count as lag for ever. */
    synchronized void polled(List<? extends ConsumerRecord<?, ?>> records, @Nullable OffsetAndMetadata position) {
        for (ConsumerRecord<?, ?> record : records) {
            undelivered.add(record);
            unfinished.add(record.offset());
            nextOffset = record.offset() + 1;
        }
        if (position != null) {
            nextOffset = position.offset();
        }
    }

    synchronized boolean claim(ConsumerRecord<?, ?> record) {
        boolean ours = undelivered.remove(record) && !leaving;
        jobs += ours ? 1 : 0;
        return ours;
    }

    /** Ends a claim. Only a finished record lets the committed offset pass. */
    public synchronized void release(long offset, boolean finished) {
        if (finished) {
            unfinished.remove(offset);
        }
        jobs--;
        notifyAll();
    }

    synchronized void restored(CheckpointIndex index, long startOffset) {
        checkpoints = index;
        nextOffset = nextOffset < 0 ? startOffset : nextOffset;
        notifyAll();
    }

    public synchronized CheckpointIndex awaitCheckpoints() throws InterruptedException, Ended {
        while (checkpoints == null) {
            if (leaving) {
                throw new Ended();
            }
            wait();
        }
        return checkpoints;
    }

    /** Null until the checkpoints are restored. */
    synchronized @Nullable OffsetAndMetadata committable() {
        long offset = unfinished.isEmpty() ? nextOffset : unfinished.first();
        return checkpoints == null
                ? null
                : new OffsetAndMetadata(offset, checkpoints.bookmark(offset).toString());
    }

    /** Returns whether the accepted commit has renewed the lease. */
    synchronized boolean renewLease(long sentNanos, long endNanos) {
        notifyAll();
        return lease.renew(sentNanos, endNanos);
    }

    Lease lease() {
        return lease;
    }

    synchronized List<ProducerRecord<byte[], byte[]>> committed(long offset) {
        return Objects.requireNonNull(checkpoints).removeBelow(offset);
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

    /** Whether jobs should stop and save their state. */
    public boolean isLeaving() {
        return leaving;
    }

    synchronized void beginLeaving() {
        leaving = true;
        notifyAll();
    }

    synchronized void awaitJobs(long deadlineNanos) throws InterruptedException {
        while (jobs > 0 && deadlineNanos - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadlineNanos - System.nanoTime());
        }
    }

    synchronized void end() {
        ended = true;
        beginLeaving();
    }
}
