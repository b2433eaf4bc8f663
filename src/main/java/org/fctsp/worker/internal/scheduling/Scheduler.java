package org.fctsp.worker.internal.scheduling;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Shares out the worker's slots and heap, and says when it has room for another record. */
public final class Scheduler {
    /** What Quarkus and the Kafka clients keep. */
    private static final long RESERVED_BYTES = 48L << 20;

    private static final long WAIT_MS = 20;

    private final int slots;
    private final long heapBytes;
    private final Set<Ticket> tickets = new LinkedHashSet<>();
    private Runnable onRoom = () -> {};
    private volatile @Nullable Ticket isolated;

    private enum Stage {
        WAITING,
        SEARCHING,
        DELIVERING
    }

    /** One record's claim, from its arrival until its last write. */
    public final class Ticket implements AutoCloseable {
        private final long recordBytes;
        private long searchBytes;
        private Stage stage = Stage.WAITING;

        private Ticket(long recordBytes) {
            this.recordBytes = recordBytes;
        }

        /** Waits for the memory, and if asked for the whole worker. Returns false if told to give up first. */
        public boolean admit(long bytes, boolean alone, BooleanSupplier giveUp) throws InterruptedException {
            synchronized (Scheduler.this) {
                stage = Stage.WAITING;
                searchBytes = 0;
                while (!giveUp.getAsBoolean()) {
                    if (alone && isolated == null) {
                        isolated = this;
                    }
                    long searching = count(Stage.SEARCHING);
                    boolean fits = searching < slots
                            && tickets.stream()
                                                    .mapToLong(other -> other.searchBytes)
                                                    .sum()
                                            + bytes
                                    <= heapBytes;
                    if (fits && !mustYield() && (!alone || searching == 0)) {
                        stage = Stage.SEARCHING;
                        searchBytes = bytes;
                        return true;
                    }
                    Scheduler.this.wait(WAIT_MS);
                }
                return false;
            }
        }

        /** The most that one job's search may take. */
        public long maxSearchBytes() {
            return heapBytes;
        }

        /** Whether another job needs the worker to itself. */
        public boolean mustYield() {
            Ticket current = isolated;
            return current != null && !equals(current);
        }

        public void endIsolation() {
            change(() -> isolated = equals(isolated) ? null : isolated);
        }

        /** Frees the slot, while the job's last events go out. */
        public void endSearch() {
            change(() -> {
                stage = Stage.DELIVERING;
                searchBytes = 0;
            });
        }

        @Override
        public void close() {
            endIsolation();
            change(() -> tickets.remove(this));
        }
    }

    public Scheduler(int slots, long maxHeapBytes) {
        this.slots = slots;
        heapBytes = Math.max(0, maxHeapBytes / 4 * 3 - RESERVED_BYTES);
    }

    /** Calls back, on any thread, whenever there may be room. */
    public synchronized void onRoom(Runnable listener) {
        onRoom = listener;
    }

    long heapBytes() {
        return heapBytes;
    }

    public synchronized Ticket take(long recordBytes) {
        Ticket ticket = new Ticket(recordBytes);
        tickets.add(ticket);
        return ticket;
    }

    /** Finished jobs count too, up to a point, so that an outage of the broker cannot pile them up. */
    public synchronized boolean hasRoom() {
        return tickets.size() - count(Stage.DELIVERING) < slots
                && tickets.size() <= 2 * slots
                && tickets.stream().mapToLong(ticket -> ticket.recordBytes).sum() <= heapBytes / 16;
    }

    public synchronized long running() {
        return count(Stage.SEARCHING);
    }

    private long count(Stage stage) {
        return tickets.stream().filter(ticket -> ticket.stage == stage).count();
    }

    private void change(Runnable change) {
        Runnable listener;
        synchronized (this) {
            change.run();
            notifyAll();
            listener = onRoom;
        }
        listener.run();
    }
}
