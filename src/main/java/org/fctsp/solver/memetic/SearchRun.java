package org.fctsp.solver.memetic;

import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.fctsp.solver.Budget;
import org.fctsp.solver.WorkBudget;
import org.fctsp.solver.network.Team;

/**
 * What the phases share: threads, budgets and random numbers.
 *
 * @param noRouteLength a leg of this length or more is to be avoided
 * @param tooCoarse whether the best tour now allows a much finer network, which ends this run
 */
record SearchRun(
        Team team,
        Budget budget,
        WorkBudget work,
        SplittableRandom random,
        long noRouteLength,
        BooleanSupplier tooCoarse) {
    boolean goesOn() {
        return !budget.isSpent() && !tooCoarse.getAsBoolean();
    }
}
