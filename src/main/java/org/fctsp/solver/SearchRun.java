package org.fctsp.solver;

import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * What the phases share: threads, budgets and random numbers.
 *
 * @param noRouteLength a leg of this length or more is to be avoided
 * @param tooCoarse whether the best tour now allows a much finer network, which ends this run
 */
public record SearchRun(
        Team team,
        Budget budget,
        WorkBudget work,
        SplittableRandom random,
        long noRouteLength,
        BooleanSupplier tooCoarse) {
    public boolean goesOn() {
        return !budget.isSpent() && !tooCoarse.getAsBoolean();
    }
}
