package org.fctsp.solver;

import org.fctsp.problem.plan.Plan;
import org.fctsp.problem.plan.Score;
import org.jspecify.annotations.Nullable;

/** A feasible plan, with its score. */
public final class Solution {
    private final Plan plan;
    private final Score score;
    private final @Nullable Double lowerBound;

    Solution(Plan plan, Score score, @Nullable Double lowerBound) {
        this.plan = plan;
        this.score = score;
        this.lowerBound = lowerBound;
    }

    public Plan plan() {
        return plan;
    }

    public Score score() {
        return score;
    }

    /** The first vehicle's route. */
    public int[] tour() {
        return plan.route(0);
    }

    public double cost() {
        return score.cost();
    }

    /** The seconds by which the stops are late, in all. */
    public double lateness() {
        return score.lateness();
    }

    /** No feasible plan costs less. Null until a useful bound is known. */
    public @Nullable Double lowerBound() {
        return lowerBound;
    }
}
