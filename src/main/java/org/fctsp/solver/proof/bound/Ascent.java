package org.fctsp.solver.proof.bound;

import java.util.Arrays;

/**
 * Held and Karp's subgradient ascent: a multiplier on each node's leaving legs steers the arborescence towards one
 * such leg a node.
 *
 * <p>Each contracted set also moves its nodes' multipliers together, by a step in proportion to the gap around it.
 * Node by node, clumped stops would take a hundred times as long.
 */
final class Ascent {
    private static final double MOMENTUM = 0.8;
    /** A set's step, for a gap as wide as the mean leg, as a share of a node's. */
    private static final double SET_WEIGHT = 0.3;
    /** A subgradient is cut down to this weighted square a node, or a poor arborescence would make the next worse. */
    private static final double MAX_NORM = 2;

    private final Arborescence tree;
    private final long penalties;
    private final int size;
    private final long[] multipliers;
    private final long[] best;
    private final double[] velocity;
    /** For each set: the legs that leave it, less those that enter it. */
    private final double[] excess;

    private long bestValue = Long.MIN_VALUE;

    Ascent(Arborescence tree, long penalties, long[] firstMultipliers) {
        this.tree = tree;
        this.penalties = penalties;
        size = firstMultipliers.length;
        multipliers = firstMultipliers.clone();
        best = firstMultipliers.clone();
        velocity = new double[size];
        excess = new double[2 * size];
    }

    long[] bestMultipliers() {
        return best;
    }

    /** Solves the arborescence for the best multipliers again, since the graph may have grown. */
    long solveBest() {
        bestValue = tree.solve(best) - penalties;
        return bestValue;
    }

    void returnToBest() {
        System.arraycopy(best, 0, multipliers, 0, size);
        Arrays.fill(velocity, 0);
    }

    /** Takes one step. Returns false if the arborescence is a cycle, and so the shortest in the graph. */
    boolean step(double length, double meanLeg) {
        long value = tree.solve(multipliers) - penalties;
        if (value >= bestValue) {
            bestValue = value;
            System.arraycopy(multipliers, 0, best, 0, size);
        }
        double norm = findDirection(meanLeg);
        if (norm == 0) {
            return false;
        }
        double share = (1 - MOMENTUM) * Math.min(1, MAX_NORM * size / norm);
        for (int node = 0; node < size; node++) {
            velocity[node] = MOMENTUM * velocity[node] + share * excess[node];
            long moved = multipliers[node] + Math.round(length * velocity[node]);
            multipliers[node] = Math.max(-LegCosts.MAX_LENGTH, Math.min(LegCosts.MAX_LENGTH, moved));
        }
        return true;
    }

    /** Leaves the direction in each node's excess, and returns its weighted square. */
    private double findDirection(double meanLeg) {
        Arrays.fill(excess, 0, size, -1);
        Arrays.fill(excess, size, tree.setCount(), 0);
        for (int node = 0; node < size; node++) {
            excess[tree.predecessor(node)]++;
        }
        for (int set = 0; set < tree.setCount(); set++) {
            if (tree.parent(set) != Arborescence.NONE) {
                excess[tree.parent(set)] += excess[set];
            }
        }
        double norm = 0;
        for (int set = tree.setCount() - 1; set >= 0; set--) {
            long gap = tree.dual(set) - (tree.dual(set) > LegCosts.PENALTY / 2 ? LegCosts.PENALTY : 0);
            double weight = set < size ? 1 : SET_WEIGHT * (double) Math.max(0, gap) / meanLeg;
            norm += weight * excess[set] * excess[set];
            excess[set] = weight * excess[set] + (tree.parent(set) == Arborescence.NONE ? 0 : excess[tree.parent(set)]);
        }
        return norm;
    }
}
