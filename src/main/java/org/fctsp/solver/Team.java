package org.fctsp.solver;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The threads of one search. The calling thread is member 0, so one thread means no pool at all. */
public final class Team implements AutoCloseable {
    /** Batches follow each other within microseconds, and waking a parked thread takes longer than many of them. */
    private static final int SPINS_BEFORE_PARKING = 4000;

    private final Thread[] helpers;
    private final Thread leader = Thread.currentThread();
    private volatile Batch batch = new Batch(0, (member, index) -> {});
    private volatile boolean closed;

    /** One of a batch's tasks. The member's number picks its scratch space, and must not affect the result. */
    public interface Task {
        void run(int member, int index);
    }

    private static final class Batch {
        final int size;
        final Task task;
        final AtomicInteger taken = new AtomicInteger();
        final AtomicInteger done = new AtomicInteger();
        volatile @Nullable Throwable failure;

        Batch(int size, Task task) {
            this.size = size;
            this.task = task;
        }
    }

    public Team(int size) {
        helpers = new Thread[size - 1];
        for (int i = 0; i < helpers.length; i++) {
            int member = i + 1;
            helpers[i] = new Thread(() -> help(member), leader.getName() + "-helper-" + member);
            helpers[i].setDaemon(true);
            helpers[i].start();
        }
    }

    public int size() {
        return helpers.length + 1;
    }

    /** Runs the task for each index below the count, and returns when all are done. */
    public void run(int count, Task task) {
        Batch current = new Batch(count, task);
        batch = current;
        wakeHelpers();
        work(current, 0);
        for (int spins = 0; current.done.get() < count; spins++) {
            idle(spins);
        }
        Throwable failure = current.failure;
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        if (failure != null) {
            throw (Error) failure;
        }
    }

    private void help(int member) {
        Batch finished = null;
        for (int spins = 0; !closed; spins++) {
            Batch current = batch;
            if (current.equals(finished)) {
                idle(spins);
            } else {
                work(current, member);
                finished = current;
                spins = 0;
            }
        }
    }

    private void work(Batch current, int member) {
        for (int index = current.taken.getAndIncrement();
                index < current.size;
                index = current.taken.getAndIncrement()) {
            try {
                current.task.run(member, index);
            } catch (RuntimeException | Error failure) {
                current.failure = failure;
            }
            if (current.done.incrementAndGet() == current.size && member != 0) {
                LockSupport.unpark(leader);
            }
        }
    }

    private static void idle(int spins) {
        if (spins < SPINS_BEFORE_PARKING) {
            Thread.onSpinWait();
        } else {
            LockSupport.park();
        }
    }

    private void wakeHelpers() {
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
        }
    }

    @Override
    public void close() {
        closed = true;
        wakeHelpers();
    }
}
