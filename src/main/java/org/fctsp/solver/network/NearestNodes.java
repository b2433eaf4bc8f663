package org.fctsp.solver.network;

/** The few nearest nodes met so far, nearest first, with a cap on how many come from one group. */
final class NearestNodes {

    private final Groups groups;
    private final int[] nodes;
    private final double[] distances;
    private int count;
    private int wanted;
    private int maxPerGroup;

    NearestNodes(Groups groups, int maxWanted) {
        nodes = new int[maxWanted + 1];
        distances = new double[nodes.length];
        this.groups = groups;
    }

    void reset(int wanted, int maxPerGroup) {
        this.wanted = wanted;
        this.maxPerGroup = maxPerGroup;
        count = 0;
    }

    int count() {
        return count;
    }

    int node(int rank) {
        return nodes[rank];
    }

    /** The distance that a node must beat. */
    double bound() {
        return count < wanted ? Double.POSITIVE_INFINITY : distances[count - 1];
    }

    /** The distance that a node of this group must beat. */
    double bound(int group) {
        int rival = lastAllowedOf(group);
        return rival < 0 ? bound() : distances[rival];
    }

    void offer(int node, double distance) {
        if (distance >= bound()) {
            return;
        }
        int slot = lastAllowedOf(groups.of(node));
        if (slot < 0) {
            slot = count < wanted ? count++ : count - 1;
        } else if (distance >= distances[slot]) {
            return;
        }
        for (; slot > 0 && distances[slot - 1] > distance; slot--) {
            nodes[slot] = nodes[slot - 1];
            distances[slot] = distances[slot - 1];
        }
        nodes[slot] = node;
        distances[slot] = distance;
    }

    /** The rank of the node that fills the group's cap, or -1 if there is room. */
    private int lastAllowedOf(int group) {
        int members = 0;
        for (int rank = 0; maxPerGroup < wanted && rank < count; rank++) {
            if (groups.of(nodes[rank]) == group && ++members == maxPerGroup) {
                return rank;
            }
        }
        return -1;
    }
}
