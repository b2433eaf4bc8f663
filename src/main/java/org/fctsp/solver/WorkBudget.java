package org.fctsp.solver;

import java.util.concurrent.TimeUnit;
import java.util.function.DoubleToIntFunction;

/**
 * Says how much work a search may plan for. The unit of work is one leg looked up and compared.
 *
 * <p>With a time limit, that is the time left at the pace that the search has measured. With none it is a fixed amount,
 * so that the same request gives the same tour. A deadline leaves that plan alone for as long as it fits, and then
 * becomes a time limit.
 */
public final class WorkBudget {
    private static final double UNTIMED_WORK = 3.75e9;
    /** The weight of the earlier measurements, which fade because the JVM starts slow. */
    private static final double MEMORY = 0.8;
    /** A caller with a deadline has said that it can wait, so the search is this much slower to give up. */
    private static final int DEADLINE_PATIENCE = 4;

    private final Budget budget;
    private final boolean hasDeadline;
    private boolean timed;
    private double untimedLeft = UNTIMED_WORK;
    private double measuredWork = 1;
    private double measuredNanos = 1;

    public WorkBudget(Budget budget, Options options) {
        this.budget = budget;
        timed = budget.isTimed();
        hasDeadline = options.maxGenerations() == null
                && budget.remainingNanos() + budget.elapsedNanos()
                        < TimeUnit.MILLISECONDS.toNanos(Budget.DEFAULT_LIMIT_MS);
    }

    /** Takes note that one thread has done so much work since that reading of the budget's clock. */
    public void measurePace(double work, long beganNanos) {
        measuredWork = MEMORY * measuredWork + work;
        measuredNanos = MEMORY * measuredNanos + (double) (budget.elapsedNanos() - beganNanos);
    }

    /** The work that the time since that reading stands for. No result may depend on it but through {@link #plan}. */
    public double since(long beganNanos) {
        return (double) (budget.elapsedNanos() - beganNanos) * measuredWork / measuredNanos;
    }

    /** Whether the search goes by the clock, and so uses all its time. */
    public boolean isTimed() {
        return timed;
    }

    public void spend(double work) {
        untimedLeft -= work;
    }

    public boolean affords(double work, double share) {
        return plan(work <= share * UNTIMED_WORK ? 1 : 0, left -> work <= share * left ? 1 : 0) == 1;
    }

    /** The work that is left if the clock is not read. */
    public double untimedLeft() {
        return untimedLeft;
    }

    /** Chooses between the plan that needs no clock, and the one for the work that fits in the time left. */
    public int plan(int untimed, DoubleToIntFunction forWorkLeft) {
        int byClock = forWorkLeft.applyAsInt((double) budget.remainingNanos() * measuredWork / measuredNanos);
        timed |= hasDeadline && byClock != untimed;
        return timed ? byClock : untimed;
    }

    /** Whether a search has converged that has gone so far with no gain, where 1 is its usual limit. */
    public boolean hasConverged(double stall) {
        return !timed && stall >= (hasDeadline ? DEADLINE_PATIENCE : 1);
    }
}
