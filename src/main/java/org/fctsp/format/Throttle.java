package org.fctsp.format;

import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Passes values on from a timer's thread: the first at once, then at most one an interval, and always the newest.
 * Offering never blocks, and at most one value waits.
 */
public final class Throttle<T> {
    private final ScheduledExecutorService timer;
    private final long intervalMs;
    private final Function<T, CompletionStage<?>> sink;
    private final Object delivery = new Object();
    private @Nullable T waiting;
    private boolean busy;
    private boolean closed;
    private @Nullable Future<?> scheduled;

    /** The next value also waits until the stage that the sink returned is complete. */
    public Throttle(ScheduledExecutorService timer, long intervalMs, Function<T, CompletionStage<?>> sink) {
        this.timer = timer;
        this.intervalMs = intervalMs;
        this.sink = sink;
    }

    public synchronized void offer(T value) {
        if (busy) {
            waiting = value;
        } else if (!closed) {
            busy = true;
            scheduled = timer.submit(() -> deliver(value));
        }
    }

    /** Drops what waits. Once this returns, the sink is not called again. */
    public void close() {
        synchronized (delivery) {
            synchronized (this) {
                closed = true;
                waiting = null;
                if (scheduled != null) {
                    scheduled.cancel(false);
                }
            }
        }
    }

    private void deliver(T value) {
        long began = System.nanoTime();
        synchronized (delivery) {
            if (!isClosed()) {
                CompletionStage<?> unused = sink.apply(value).whenComplete((done, failure) -> rest(began));
            }
        }
    }

    private synchronized boolean isClosed() {
        return closed;
    }

    private synchronized void rest(long began) {
        if (!closed) {
            long left = TimeUnit.MILLISECONDS.toNanos(intervalMs) - (System.nanoTime() - began);
            scheduled = timer.schedule(this::deliverWaiting, left, TimeUnit.NANOSECONDS);
        }
    }

    private void deliverWaiting() {
        T value;
        synchronized (this) {
            value = waiting;
            waiting = null;
            busy = value != null;
        }
        if (value != null) {
            deliver(value);
        }
    }
}
