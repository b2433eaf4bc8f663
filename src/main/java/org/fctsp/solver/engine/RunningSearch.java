package org.fctsp.solver.engine;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fctsp.solver.Solution;
import org.jspecify.annotations.Nullable;

/**
 * A search on another thread, whose improvements are taken at the reader's pace: the first at once, then at most one
 * an interval, and always the newest. The search never waits for the reader.
 */
public final class RunningSearch {
    private final long intervalNanos;
    private final CompletableFuture<Engine.Outcome> outcome = new CompletableFuture<>();
    private @Nullable Solution first;
    private @Nullable Solution newest;
    private boolean offered;
    private long takenNanos;

    public RunningSearch(long intervalMs) {
        intervalNanos = TimeUnit.MILLISECONDS.toNanos(intervalMs);
    }

    /** Runs the search on the calling thread; the function hands it the listener to report to. */
    public void run(Function<Consumer<Solution>, Engine.Outcome> search) {
        try {
            outcome.complete(search.apply(this::offer));
        } catch (RuntimeException | Error failure) {
            outcome.completeExceptionally(failure);
        }
        synchronized (this) {
            notifyAll();
        }
    }

    private synchronized void offer(Solution solution) {
        if (offered) {
            newest = solution;
        } else {
            first = solution;
        }
        offered = true;
        notifyAll();
    }

    /** Whether only the outcome is left to take. */
    public synchronized boolean isOver() {
        return outcome.isDone() && first == null;
    }

    /** The next improvement that is due; null if the wait or the search ends first. */
    public synchronized @Nullable Solution next(long maxWaitMs) throws InterruptedException {
        long began = System.nanoTime();
        for (long now = began; ; now = System.nanoTime()) {
            long untilDue = newest == null ? Long.MAX_VALUE : intervalNanos - (now - takenNanos);
            if (first != null || (untilDue <= 0 && !outcome.isDone())) {
                Solution due = first != null ? first : newest;
                newest = first != null ? newest : null;
                first = null;
                takenNanos = now;
                return due;
            }
            long left = TimeUnit.MILLISECONDS.toNanos(maxWaitMs) - (now - began);
            if (left <= 0 || outcome.isDone()) {
                return null;
            }
            TimeUnit.NANOSECONDS.timedWait(this, Math.min(left, untilDue));
        }
    }

    /** Waits for the search to end, and throws whatever ended it. */
    public Engine.Outcome outcome() {
        try {
            return outcome.join();
        } catch (CompletionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) Objects.requireNonNull(failure.getCause());
        }
    }
}
