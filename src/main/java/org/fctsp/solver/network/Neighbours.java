package org.fctsp.solver.network;

import org.fctsp.solver.Budget;

/** Each node's candidate legs, shortest first, in flat arrays: node v has the entries from first(v) up to end(v). */
public final class Neighbours {
    private final int[] first;
    private final int[] nodes;
    private final long[] costs;

    Neighbours(int[] first, int[] nodes, long[] costs) {
        this.first = first;
        this.nodes = nodes;
        this.costs = costs;
    }

    /**
     * How many candidates a node gets.
     *
     * @param inside from its own group
     * @param outside from other groups; more if its own group is too small to fill its share
     * @param perGroup the most from any one other group
     */
    public record Quota(int inside, int outside, int perGroup) {}

    public static Neighbours leaving(Network network, Quota quota, Budget budget) {
        return new NeighbourFinder(network, quota, true, budget).findAll();
    }

    public static Neighbours arriving(Network network, Quota quota, Budget budget) {
        return new NeighbourFinder(network, quota, false, budget).findAll();
    }

    public int first(int node) {
        return first[node];
    }

    public int end(int node) {
        return first[node + 1];
    }

    public int node(int entry) {
        return nodes[entry];
    }

    public long cost(int entry) {
        return costs[entry];
    }
}
