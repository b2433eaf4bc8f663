package org.fctsp.sources.fetch;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Options;

/**
 * How long a job bears with a source that fails or is silent.
 *
 * @param sinceNanos when the job began to wait, by {@link System#nanoTime}
 */
public record Patience(long sinceNanos, long nanos, BooleanSupplier cancelled) {
    /** How often a waiting job looks for a cancel. */
    public static final long POLL_MS = 50;

    /** Enough for a few tries, however little time the job has. */
    private static final long MIN_MS = 2000;

    /** A job that had to queue for its first try still gets this long for it. */
    private static final long FIRST_TRY_NANOS = TimeUnit.SECONDS.toNanos(1);

    private static final long MIN_PAUSE_MS = 100;
    private static final long MAX_PAUSE_MS = 1000;

    /** The job's time, of which so much has passed since it was sent, and so much since it began to wait here. */
    public static Patience of(Options options, long sinceSentMs, long waitedNanos, BooleanSupplier cancelled) {
        long ms = Objects.requireNonNullElse(options.timeLimitMs(), Budget.DEFAULT_LIMIT_MS);
        Long answerWithinMs = options.answerWithinMs();
        long nanos = TimeUnit.MILLISECONDS.toNanos(
                Math.max(MIN_MS, answerWithinMs == null ? ms : Math.min(ms, answerWithinMs - sinceSentMs)));
        return new Patience(System.nanoTime() - Math.min(waitedNanos, nanos - FIRST_TRY_NANOS), nanos, cancelled);
    }

    public void abortIfCancelled() {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
    }

    /** Whether all of it has passed, both since the job began to wait and since that sign of life. */
    public boolean hasRunOut(long lastSignNanos) {
        long now = System.nanoTime();
        return Math.min(now - sinceNanos, now - lastSignNanos) > nanos;
    }

    /** Before the next try, after so many failures in a row. */
    public static long pauseNanos(int failures) {
        return TimeUnit.MILLISECONDS.toNanos(Math.min(MAX_PAUSE_MS, MIN_PAUSE_MS << Math.min(failures - 1, 10)));
    }
}
