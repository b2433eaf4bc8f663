package org.fctsp.solver.proof.bound;

import org.fctsp.problem.Costs;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Reduction;

/**
 * The request's own costs as whole numbers, rounded down, so that a bound on these is a bound on those. The network's
 * lengths will not do, since they are rounded to the nearest.
 */
public final class LegCosts {
    /** For a leg that no feasible cycle has. */
    public static final long NO_LEG = Long.MAX_VALUE;
    /** A known tour is at most this long, which leaves room for sums over {@link LowerBound#MAX_NODES} nodes. */
    public static final long MAX_LENGTH = 1L << 47;
    /** Added between groups, so that an arborescence enters each group once. */
    static final long PENALTY = 1L << 58;

    private final Reduction reduction;
    private final Groups groups;
    private final double factor;

    public LegCosts(Reduction reduction, Groups groups, double tourCost) {
        this.reduction = reduction;
        this.groups = groups;
        // A power of two multiplies exactly.
        factor = Math.scalb((double) MAX_LENGTH, -Math.max(-900, Math.getExponent(tourCost) + 1));
    }

    public long length(int from, int to) {
        int left = groups.of(from);
        int entered = groups.of(to);
        boolean breaksLink = left != entered && !groups.mayFollow(left, entered);
        double cost = breaksLink || from == to ? Costs.FORBIDDEN : reduction.ownCost(from, to);
        return cost == Costs.FORBIDDEN ? NO_LEG : toLength(cost);
    }

    long withPenalty(int from, int to) {
        long length = length(from, to);
        return length == NO_LEG || groups.of(from) == groups.of(to) ? length : length + PENALTY;
    }

    /** What every feasible cycle pays. It may overflow, as the sums that it is taken from do. */
    long penalties() {
        return groups.count() == 1 ? 0 : groups.count() * PENALTY;
    }

    public long toLength(double cost) {
        return Math.min(MAX_LENGTH, (long) (cost * factor));
    }

    double toCost(long length) {
        return (double) length / factor;
    }
}
