package org.fctsp.worker.scheduling;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Admits jobs, up to a count, and shares the worker's slots and heap among them. */
public final class Scheduler {
    /** What Quarkus and the Kafka clients keep. */
    private static final long RESERVED_BYTES = 48L << 20;

    /** Each has a thread. */
    private static final int MAX_FETCHING = 500;

    /** Jobs that wait for costs may be many, and look less often for a cancel. They are woken when their turn comes. */
    private static final long SLOW_TICK_MS = 100;

    private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    private final int slots;
    private final int maxJobs;
    private final long heapBytes;
    private final LongSupplier nanoClock;
    private final List<Ticket> tickets = new ArrayList<>();
    private long scheduledNanos;
    private volatile boolean startedAJob;
    private volatile Runnable onRoom = () -> {};
    private volatile @Nullable Ticket isolated;

    /** The cache of named costs comes out of the jobs' share of the heap. */
    public Scheduler(int slots, int maxJobs, long maxHeapBytes, long cacheBytes, LongSupplier nanoClock) {
        this.slots = slots;
        this.maxJobs = maxJobs;
        heapBytes = Math.max(0, maxHeapBytes / 4 * 3 - RESERVED_BYTES - cacheBytes);
        this.nanoClock = nanoClock;
        scheduledNanos = nanoClock.getAsLong();
    }

    /** Calls back, on any thread, whenever there may be room. */
    public void onRoom(Runnable listener) {
        onRoom = listener;
    }

    /** Jobs that are only delivering count too, up to a point, so that an outage cannot pile them up. */
    public synchronized boolean hasRoom() {
        // A started job's record is part of its search's heap.
        long recordBytes = tickets.stream()
                .filter(ticket -> ticket.stage != Ticket.Stage.STARTED)
                .mapToLong(ticket -> ticket.recordBytes)
                .sum();
        long jobs = tickets.size() - fetching();
        return jobs - count(Ticket.Stage.DELIVERING) < maxJobs
                && jobs < 2L * maxJobs
                && fetching() < MAX_FETCHING
                && recordBytes <= heapBytes / 16;
    }

    public synchronized Ticket admit(long recordBytes) {
        Ticket ticket = new Ticket(this, nanoClock, recordBytes);
        tickets.add(ticket);
        return ticket;
    }

    public synchronized long running() {
        return tickets.stream().filter(Ticket::isRunning).count();
    }

    public synchronized long paused() {
        return count(Ticket.Stage.STARTED) - running();
    }

    public synchronized long waiting() {
        return count(Ticket.Stage.SCANNING) + count(Ticket.Stage.FETCHED) + count(Ticket.Stage.WAITING);
    }

    public synchronized long fetching() {
        return count(Ticket.Stage.FETCHING);
    }

    /** Each source has its own share, in the order of arrival. Its first job may take more than that. */
    boolean awaitFetch(Ticket ticket, long bytes, BooleanSupplier giveUp) throws InterruptedException {
        while (!takeFetchBytes(ticket, bytes)) {
            if (giveUp.getAsBoolean()) {
                return false;
            }
        }
        return true;
    }

    private synchronized boolean takeFetchBytes(Ticket ticket, long bytes) throws InterruptedException {
        long held = 0;
        boolean isNext = true;
        boolean isOlder = true;
        for (Ticket other : tickets) {
            isOlder &= !other.equals(ticket);
            if (other.source.equals(ticket.source) && other.stage.compareTo(Ticket.Stage.STARTED) < 0) {
                held += other.fetchBytes;
                isNext &= !isOlder || other.fetchBytes > 0;
            }
        }
        if (isNext && (held == 0 || held + bytes <= heapBytes / 8)) {
            ticket.fetchBytes = Math.max(1, bytes);
            return true;
        }
        TimeUnit.MILLISECONDS.timedWait(this, SLOW_TICK_MS);
        return false;
    }

    public boolean hasStartedAJob() {
        return startedAJob;
    }

    long heapBytes() {
        return heapBytes;
    }

    @Nullable
    Ticket isolated() {
        return isolated;
    }

    /** There is no timer thread: the choice changes with time only while a job waits, so waiting jobs make it again. */
    boolean awaitSlot(Ticket ticket, BooleanSupplier giveUp) throws InterruptedException {
        while (!ticket.isRunning()) {
            if (ticket.stage == Ticket.Stage.DELIVERING || giveUp.getAsBoolean()) {
                return false;
            }
            if (awaitTick(ticket)) {
                change(() -> {});
            }
        }
        return true;
    }

    private synchronized boolean awaitTick(Ticket ticket) throws InterruptedException {
        long left = ticket.stage == Ticket.Stage.FETCHED
                ? TimeUnit.MILLISECONDS.toNanos(SLOW_TICK_MS)
                : TICK_NANOS - (nanoClock.getAsLong() - scheduledNanos);
        if (left > 0 && !ticket.isRunning()) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return left <= 0;
    }

    void remove(Ticket ticket) {
        change(() -> tickets.remove(ticket));
    }

    void change(Runnable change) {
        synchronized (this) {
            change.run();
            schedule();
        }
        onRoom.run();
    }

    private void schedule() {
        long now = nanoClock.getAsLong();
        long room = maxJobs - count(Ticket.Stage.WAITING) - count(Ticket.Stage.STARTED);
        tickets.stream()
                .filter(ticket -> ticket.stage == Ticket.Stage.FETCHED)
                .limit(Math.max(0, room))
                .forEach(ticket -> ticket.stage = Ticket.Stage.WAITING);
        List<Ticket> chosen = SlotPolicy.choose(candidates(), slots, now - scheduledNanos);
        scheduledNanos = now;
        for (Ticket ticket : tickets) {
            boolean runs = chosen.contains(ticket);
            if (runs != ticket.isRunning()) {
                ticket.stage = runs ? Ticket.Stage.STARTED : ticket.stage;
                ticket.setRunning(runs);
                startedAJob = true;
                notifyAll();
            }
        }
    }

    /** The jobs that have their heap or could have it now, oldest first. */
    private List<Ticket> candidates() {
        Ticket alone = isolated;
        if (alone == null || !alone.alone || !tickets.contains(alone)) {
            alone = tickets.stream().filter(ticket -> ticket.alone).findFirst().orElse(null);
            isolated = alone;
        }
        List<Ticket> holders = new ArrayList<>();
        tickets.stream().filter(ticket -> ticket.stage == Ticket.Stage.STARTED).forEach(holders::add);
        if (alone != null) {
            return holders.isEmpty() && alone.stage == Ticket.Stage.WAITING ? List.of(alone) : holders;
        }
        List<Ticket> blocked = new ArrayList<>();
        for (Ticket ticket : tickets) {
            if (ticket.stage == Ticket.Stage.WAITING) {
                (fits(ticket, holders, blocked) ? holders : blocked).add(ticket);
            }
        }
        return tickets.stream().filter(holders::contains).toList();
    }

    /** A job may pass one that waits for heap only if that one will still fit once the jobs before it have finished. */
    private boolean fits(Ticket ticket, List<Ticket> holders, List<Ticket> blocked) {
        long free = heapBytes - ticket.searchBytes;
        return bytesFrom(0, holders) <= free
                && blocked.stream()
                        .allMatch(elder -> elder.searchBytes + bytesFrom(tickets.indexOf(elder), holders) <= free);
    }

    private long bytesFrom(int position, List<Ticket> holders) {
        return tickets.subList(position, tickets.size()).stream()
                .filter(holders::contains)
                .mapToLong(ticket -> ticket.searchBytes)
                .sum();
    }

    private long count(Ticket.Stage stage) {
        return tickets.stream().filter(ticket -> ticket.stage == stage).count();
    }
}
