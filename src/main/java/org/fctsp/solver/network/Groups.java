package org.fctsp.solver.network;

import java.util.Arrays;

/**
 * The nodes, partitioned into groups that a cycle must visit in one run each. A group is a range of node numbers. A
 * <i>link</i> fixes a group's successor: it must be followed by the group of the next number, cyclically. Links express
 * a start, an end and a cluster order.
 */
public final class Groups {
    private final int[] groupOfNode;
    private final int[] firstNode;
    private final int[] follower;
    private final boolean linked;

    Groups(int[] groupOfNode, boolean[] linkedToNext) {
        this.groupOfNode = groupOfNode;
        int count = linkedToNext.length;
        firstNode = new int[count + 1];
        for (int node = 0; node < groupOfNode.length; node++) {
            firstNode[groupOfNode[node] + 1] = node + 1;
        }
        follower = new int[count];
        Arrays.setAll(follower, group -> linkedToNext[group] && count > 1 ? (group + 1) % count : -1);
        linked = Arrays.stream(follower).anyMatch(group -> group >= 0);
    }

    public int count() {
        return follower.length;
    }

    public int of(int node) {
        return groupOfNode[node];
    }

    public int first(int group) {
        return firstNode[group];
    }

    /** One past the group's last node. */
    public int end(int group) {
        return firstNode[group + 1];
    }

    public int size(int group) {
        return firstNode[group + 1] - firstNode[group];
    }

    /** Whether any group has a fixed successor. */
    public boolean hasLinks() {
        return linked;
    }

    /** The group that must come after this one, or -1. */
    public int follower(int group) {
        return follower[group];
    }

    /** The group that must come before this one, or -1. */
    public int leader(int group) {
        int before = (group == 0 ? count() : group) - 1;
        return follower[before] == group ? before : -1;
    }

    /** Whether the links let one group come right after another. */
    public boolean mayFollow(int group, int next) {
        return !linked || follower[group] == next || (follower[group] < 0 && leader(next) < 0);
    }

    /** The cycle, or its reverse if that is the one that follows the links. An undirected search may give either. */
    public int[] alongLinks(int[] cycle) {
        for (int i = 0; linked && i < cycle.length; i++) {
            int group = of(cycle[i]);
            int next = of(cycle[(i + 1) % cycle.length]);
            if (next != group && follower[group] >= 0) {
                return follower[group] == next ? cycle : reversed(cycle);
            }
        }
        return cycle;
    }

    private static int[] reversed(int[] cycle) {
        int[] reversed = new int[cycle.length];
        Arrays.setAll(reversed, i -> cycle[cycle.length - 1 - i]);
        return reversed;
    }
}
