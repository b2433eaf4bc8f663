package org.fctsp.worker.scheduling;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** One job's place in the scheduler, from its record's arrival until its last write. */
public final class Ticket implements AutoCloseable {
    /** Most searches with no time limit converge within this. One that does not is taken to need all of its cap. */
    private static final long USUAL_UNTIMED_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Scheduler scheduler;
    private final LongSupplier nanoClock;
    private volatile Stopwatch stopwatch = new Stopwatch(0, 0, false);
    private final CountDownLatch closed = new CountDownLatch(1);
    private long limitNanos = Long.MAX_VALUE;
    private boolean timed;

    // The scheduler's lock guards these.
    final long recordBytes;
    volatile Stage stage = Stage.SCANNING;
    String source = "";
    long fetchBytes;
    long searchBytes;
    boolean alone;
    long owedNanos;
    boolean turnDue;

    enum Stage {
        SCANNING,
        /** Waiting for named costs. It does not count as one of the worker's jobs, so a source that is down holds up no others. */
        FETCHING,
        /** It has its costs, and waits to count again. */
        FETCHED,
        WAITING,
        /** Running or paused, and holding its heap either way. */
        STARTED,
        DELIVERING
    }

    /** Immutable, because a search reads it all the time and must take no lock. */
    private record Stopwatch(long nanos, long since, boolean running) {
        long read(long now) {
            return running ? nanos + now - since : nanos;
        }
    }

    Ticket(Scheduler scheduler, LongSupplier nanoClock, long recordBytes) {
        this.scheduler = scheduler;
        this.nanoClock = nanoClock;
        this.recordBytes = recordBytes;
    }

    /** The most heap that one job's search may take. */
    public long maxSearchBytes() {
        return scheduler.heapBytes();
    }

    /** Waits until the source's other jobs leave this much heap for its costs, or returns false when told to give up. */
    public boolean awaitFetch(String from, long bytes, BooleanSupplier giveUp) throws InterruptedException {
        scheduler.change(() -> {
            stage = Stage.FETCHING;
            source = from;
            fetchBytes = 0;
        });
        return scheduler.awaitFetch(this, bytes, giveUp);
    }

    /** Asks for a slot and this much heap, and perhaps for the whole worker. */
    public void request(long bytes, boolean wholeWorker) {
        scheduler.change(() -> {
            stage = stage == Stage.FETCHING && !wholeWorker ? Stage.FETCHED : Stage.WAITING;
            searchBytes = bytes;
            alone = wholeWorker;
        });
    }

    /** Returns at once while the job has a slot. Otherwise it waits for one, or returns false when told to give up. */
    public boolean awaitSlot(BooleanSupplier giveUp) throws InterruptedException {
        return isRunning() || scheduler.awaitSlot(this, giveUp);
    }

    /** The job's clock: its time in a slot, which stands still while it is paused. */
    public long slotNanos() {
        return stopwatch.read(nanoClock.getAsLong());
    }

    /** Says how much longer the search may go on, and whether it will use all of that. */
    public void expect(long remainingNanos, boolean usesAll) {
        scheduler.change(() -> {
            limitNanos = slotNanos() + remainingNanos;
            timed = usesAll;
        });
    }

    /** Whether another job needs the worker to itself, so that this search must end and free its heap. */
    public boolean mustYield() {
        Ticket isolated = scheduler.isolated();
        return isolated != null && !equals(isolated);
    }

    public void endIsolation() {
        scheduler.change(() -> alone = false);
    }

    /** Frees the slot and the heap, while the job's last events go out. */
    public void endSearch() {
        scheduler.change(() -> stage = Stage.DELIVERING);
    }

    @Override
    public void close() {
        scheduler.remove(this);
        closed.countDown();
    }

    /** Returns whether it was closed in that time. */
    public boolean awaitClosed(long ms) {
        try {
            return closed.await(ms, TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    boolean isRunning() {
        return stopwatch.running();
    }

    void setRunning(boolean running) {
        long now = nanoClock.getAsLong();
        stopwatch = new Stopwatch(stopwatch.read(now), now, running);
    }

    long expectedRemainingNanos() {
        long used = slotNanos();
        return (timed || used >= USUAL_UNTIMED_NANOS ? limitNanos : Math.min(limitNanos, USUAL_UNTIMED_NANOS)) - used;
    }
}
