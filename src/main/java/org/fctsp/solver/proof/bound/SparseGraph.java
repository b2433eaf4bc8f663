package org.fctsp.solver.proof.bound;

import java.util.Arrays;

/** The legs that the ascent works with, by the node that they enter. It only grows. */
final class SparseGraph {
    private final LegCosts legCosts;
    private final int[][] tails;
    private final long[][] costs;
    private int legCount;

    SparseGraph(int size, LegCosts legCosts) {
        this.legCosts = legCosts;
        tails = new int[size][0];
        costs = new long[size][0];
    }

    int size() {
        return tails.length;
    }

    int legCount() {
        return legCount;
    }

    /** The legs from the node's own group come first. */
    int[] tails(int node) {
        return tails[node];
    }

    long[] costs(int node) {
        return costs[node];
    }

    /** Does nothing if the leg is there already, or if no feasible cycle has it. */
    void add(int from, int to) {
        for (int tail : tails[to]) {
            if (tail == from) {
                return;
            }
        }
        long cost = legCosts.withPenalty(from, to);
        if (cost == LegCosts.NO_LEG) {
            return;
        }
        int at = tails[to].length;
        tails[to] = Arrays.copyOf(tails[to], at + 1);
        costs[to] = Arrays.copyOf(costs[to], at + 1);
        for (; at > 0 && costs[to][at - 1] > cost; at--) {
            tails[to][at] = tails[to][at - 1];
            costs[to][at] = costs[to][at - 1];
        }
        tails[to][at] = from;
        costs[to][at] = cost;
        legCount++;
    }
}
