package org.fctsp.solver.proof;

import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;
import org.fctsp.solver.proof.bound.LegCosts;
import org.fctsp.solver.proof.bound.Rounding;

/** The best cycle known, which the proof is of, and the bound that would prove it. Rules beyond the shape do not count. */
final class Target {
    private final Problem problem;
    private final Reduction reduction;
    private final Network network;
    private final Incumbent incumbent;
    private final LegCosts legCosts;
    private final Rounding rounding;
    private final double meanLeg;

    private int[] cycle;
    private int[] tour;
    private double cost;
    private long cutoff;
    private boolean isProvable;

    /** The cycle must have no forbidden leg. */
    Target(Problem problem, Reduction reduction, Network network, int[] cycle, Incumbent incumbent, Budget budget) {
        this.problem = problem;
        this.reduction = reduction;
        this.network = network;
        this.incumbent = incumbent;
        this.cycle = cycle;
        tour = reduction.toTour(cycle, network.groups());
        cost = TourCheck.cost(problem, tour);
        legCosts = new LegCosts(reduction, network.groups(), cost);
        rounding = new Rounding(problem, legCosts, budget);
        cutoff = rounding.boundThatProves(tour, cost);
        isProvable = cutoff != Rounding.NO_PROOF;
        meanLeg = Math.max(1, (double) legCosts.toLength(cost) / network.size());
    }

    /** Returns whether it is the best yet. */
    boolean offer(int[] other) {
        int[] otherTour = reduction.toTour(other, network.groups());
        double otherCost = TourCheck.cost(problem, otherTour);
        if (otherCost >= cost) {
            return false;
        }
        cycle = other;
        tour = otherTour;
        cost = otherCost;
        long needed = rounding.boundThatProves(tour, cost);
        isProvable = needed <= cutoff && needed != Rounding.NO_PROOF;
        cutoff = Math.min(cutoff, needed);
        return true;
    }

    int[] cycle() {
        return cycle;
    }

    /** Only shorter cycles are looked for. It never rises. */
    long cutoff() {
        return cutoff;
    }

    /** Whether the rounding of the costs allows a proof at all. */
    boolean isProvable() {
        return isProvable;
    }

    /** How far the cutoff is below the cycle's length. */
    double tolerance() {
        return Math.max(0, (double) (legCosts.toLength(cost) - cutoff));
    }

    /** The mean length of a leg in the cycle that the proof began with. */
    double meanLeg() {
        return meanLeg;
    }

    /** {@link LegCosts#NO_LEG} if no cycle has the leg. */
    long length(int from, int to) {
        long length = legCosts.length(from, to);
        return length != LegCosts.NO_LEG || network.isDirected() ? length : legCosts.length(to, from);
    }

    /** Says that no cycle is shorter than both the bound and the cutoff. */
    void publish(long bound) {
        rounding.offer(Math.min(bound, cutoff), tour, cost, incumbent);
    }
}
