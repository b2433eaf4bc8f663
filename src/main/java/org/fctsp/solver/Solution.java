package org.fctsp.solver;

import org.jspecify.annotations.Nullable;

/** A tour that has passed {@link org.fctsp.problem.TourCheck}, with its cost. */
public final class Solution {
    private final int[] tour;
    private final double cost;
    private final double lateness;

    private final @Nullable Double lowerBound;

    Solution(int[] tour, double cost, double lateness, @Nullable Double lowerBound) {
        this.lateness = lateness;
        this.lowerBound = lowerBound;
        this.tour = tour;
        this.cost = cost;
    }

    public int[] tour() {
        return tour.clone();
    }

    public double cost() {
        return cost;
    }

    /** The seconds by which the stops are late, in all. Of two tours, the less late is the better. */
    public double lateness() {
        return lateness;
    }

    /** No feasible tour costs less. Null until a useful bound is known. */
    public @Nullable Double lowerBound() {
        return lowerBound;
    }
}
