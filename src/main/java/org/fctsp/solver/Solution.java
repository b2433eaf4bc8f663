package org.fctsp.solver;

/** A tour that has passed {@link org.fctsp.problem.TourCheck}, with its cost. */
public final class Solution {
    private final int[] tour;
    private final double cost;

    Solution(int[] tour, double cost) {
        this.tour = tour;
        this.cost = cost;
    }

    public int[] tour() {
        return tour.clone();
    }

    public double cost() {
        return cost;
    }
}
