package org.fctsp.solver;

import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.fctsp.problem.plan.Score;
import org.jspecify.annotations.Nullable;

/** The stop rules of one search. Any thread may ask whether it is spent. */
public final class Budget {
    public static final long DEFAULT_LIMIT_MS = 30_000;
    private static final long NANOS_PER_MS = 1_000_000;

    private final Options options;
    private final LongSupplier nanoClock;
    private final BooleanSupplier stopSignal;
    private final long startNanos;

    private final long stallNanos;
    private volatile long limitNanos;
    private volatile long improvedNanos;
    private volatile @Nullable StopReason reason;
    private long generations;

    /** The time already used, by an earlier owner of the job or to read the request, counts against the limit. */
    public Budget(Options options, LongSupplier nanoClock, BooleanSupplier stopSignal, long usedMs) {
        this(options, nanoClock, stopSignal, usedMs, Long.MAX_VALUE);
    }

    /** The cap also holds for a request with no time limit. */
    public Budget(Options options, LongSupplier nanoClock, BooleanSupplier stopSignal, long usedMs, long capMs) {
        this.options = options;
        this.nanoClock = nanoClock;
        this.stopSignal = stopSignal;
        improvedNanos = usedMs * NANOS_PER_MS;
        startNanos = nanoClock.getAsLong() - improvedNanos;
        // A worker has already subtracted the request's wait from answerWithinMs.
        limitNanos = TimeUnit.MILLISECONDS.toNanos(Math.min(
                Math.min(capMs, Objects.requireNonNullElse(options.answerWithinMs(), capMs)),
                Objects.requireNonNullElse(options.timeLimitMs(), DEFAULT_LIMIT_MS)));
        stallNanos = TimeUnit.MILLISECONDS.toNanos(Objects.requireNonNullElse(options.stallMs(), Long.MAX_VALUE));
    }

    public boolean isSpent() {
        if (reason == null) {
            long elapsed = elapsedNanos();
            if (stopSignal.getAsBoolean()) {
                stop(StopReason.CANCELLED);
            } else if (elapsed >= limitNanos) {
                stop(StopReason.TIME_LIMIT);
            } else if (elapsed - improvedNanos >= stallNanos) {
                stop(StopReason.STALLED);
            }
        }
        return reason != null;
    }

    /** Throws {@link Spent} if the budget is spent. It is for set-up code, which has no partial result to return. */
    public void abortIfSpent() {
        if (isSpent()) {
            throw new Spent();
        }
    }

    /** Ends the search so much sooner, but by no more than a tenth, which leaves the time to hand in its last plan. */
    public synchronized void reserve(long nanos) {
        limitNanos -= Math.min(nanos, limitNanos / 10);
    }

    /** For a first plan, which no limit of time may cut short. A cancel ends this budget too. */
    public Budget untilCancelled() {
        return new Budget(
                Options.DEFAULTS,
                () -> 0,
                () -> isSpent() && (reason == StopReason.CANCELLED || stopSignal.getAsBoolean()),
                0);
    }

    /** Ends the search; the first reason given stands. */
    public synchronized void stop(StopReason why) {
        if (reason == null) {
            reason = why;
        }
    }

    public void countGeneration() {
        Long most = options.maxGenerations();
        if (most != null && ++generations >= most) {
            stop(StopReason.GENERATION_LIMIT);
        }
    }

    /**
     * Whether the caller gave a time limit. If not, a search must not depend on the clock, so that it can be repeated.
     */
    public boolean isTimed() {
        return options.timeLimitMs() != null;
    }

    public long elapsedNanos() {
        return nanoClock.getAsLong() - startNanos;
    }

    public long elapsedMs() {
        return elapsedNanos() / NANOS_PER_MS;
    }

    public long remainingNanos() {
        return limitNanos - elapsedNanos();
    }

    public @Nullable StopReason reason() {
        return reason;
    }

    void noteImprovement(Score score) {
        improvedNanos = elapsedNanos();
        Double target = options.targetCost();
        // A sum of decimals can land a rounding error above the decimal that the caller wrote.
        if (target != null && score.servesAllOnTime() && score.cost() <= target + 4 * Math.ulp(target)) {
            stop(StopReason.TARGET_REACHED);
        }
    }

    void noteGap(double cost, double lowerBound) {
        Double target = options.targetGap();
        if (target != null && cost <= lowerBound * (1 + target)) {
            stop(StopReason.TARGET_REACHED);
        }
    }

    /** Unwinds a set-up that the budget has cut short. */
    public static final class Spent extends RuntimeException {
        private static final long serialVersionUID = 1;

        private Spent() {
            super(null, null, false, false);
        }
    }
}
