package org.fctsp.solver;

import org.jspecify.annotations.Nullable;

/** A tour that has passed {@link org.fctsp.problem.TourCheck}, with its cost. */
public final class Solution {
    private final int[] tour;
    private final double cost;

    private final @Nullable Double lowerBound;

    Solution(int[] tour, double cost, @Nullable Double lowerBound) {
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

    /** No feasible tour costs less. Null until a useful bound is known. */
    public @Nullable Double lowerBound() {
        return lowerBound;
    }
}
