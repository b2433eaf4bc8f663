package org.fctsp.solver.paths.order;

import java.util.Arrays;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.paths.PathTable;

/**
 * Constraint propagation on a list of allowed legs between groups: drops those that no cycle of such legs can use.
 * A leg is its tail times the node count, plus its head.
 */
final class LegFilter {
    static final int NONE = -1;
    static final int SEVERAL = -2;

    private final Groups groups;
    private final int size;
    /** For each node, as bits: the exits that it has an allowed path to as an entry. */
    private final long[] exitsOf;
    /** For each group, as bits: the nodes that have a leg in, and those that have a leg out. */
    private final long[] entries;

    private final long[] exits;
    /** For each group: the one that all its legs go to, or come from; else NONE or SEVERAL. */
    private final int[] next;

    private final int[] previous;
    /** For the last group of a forced chain: its first, which it may not go back to. */
    private final int[] chainStart;

    private long work;

    LegFilter(GroupGraph graph, long noRouteLength) {
        groups = graph.network().groups();
        size = graph.network().size();
        exitsOf = new long[size];
        for (int node = 0; node < size; node++) {
            PathTable table = graph.table(groups.of(node));
            for (int exit = 0; exit < table.size(); exit++) {
                boolean allowed = table.length(node - groups.first(groups.of(node)), exit) < noRouteLength;
                exitsOf[node] |= allowed ? 1L << exit : 0;
            }
        }
        entries = new long[groups.count()];
        exits = new long[groups.count()];
        next = new int[groups.count()];
        previous = new int[groups.count()];
        chainStart = new int[groups.count()];
    }

    /** The legs and nodes looked at so far. */
    long work() {
        return work;
    }

    int leaves(int leg) {
        return groups.of(leg / size);
    }

    int enters(int leg) {
        return groups.of(leg % size);
    }

    /** The legs that are left, in their order; none if they cannot make a cycle. */
    int[] apply(int[] given) {
        int[] legs = given.clone();
        int count = legs.length;
        for (int before = -1; count != before; ) {
            before = count;
            work += count + size;
            survey(legs, count);
            if (!findChains()) {
                return new int[0];
            }
            count = 0;
            for (int i = 0; i < before; i++) {
                if (isUsable(legs[i])) {
                    legs[count++] = legs[i];
                }
            }
        }
        return Arrays.copyOf(legs, count);
    }

    private void survey(int[] legs, int count) {
        Arrays.fill(entries, 0);
        Arrays.fill(exits, 0);
        Arrays.fill(next, NONE);
        Arrays.fill(previous, NONE);
        for (int i = 0; i < count; i++) {
            int from = leaves(legs[i]);
            int to = enters(legs[i]);
            exits[from] |= bit(legs[i] / size);
            entries[to] |= bit(legs[i] % size);
            next[from] = next[from] == NONE || next[from] == to ? to : SEVERAL;
            previous[to] = previous[to] == NONE || previous[to] == from ? from : SEVERAL;
        }
        for (int group = 0; group < groups.count(); group++) {
            long reached = 0;
            for (int node = groups.first(group); node < groups.end(group); node++) {
                reached |= (entries[group] & bit(node)) == 0 ? 0 : exitsOf[node];
            }
            exits[group] &= reached;
        }
    }

    /** Makes each forced step hold from both its ends. Returns false if there can be no cycle through all groups. */
    private boolean findChains() {
        for (int group = 0; group < groups.count(); group++) {
            if (!force(next[group], group, previous) || !force(previous[group], group, next)) {
                return false;
            }
        }
        int chained = 0;
        for (int start = 0; start < groups.count(); start++) {
            if (previous[start] == SEVERAL) {
                int end = start;
                int length = 1;
                for (; next[end] != SEVERAL; length++) {
                    end = next[end];
                }
                chainStart[end] = length == groups.count() ? NONE : start;
                chained += length;
            }
        }
        if (chained == 0) {
            for (int group = 0; chained == 0 || group != 0; chained++) {
                group = next[group];
            }
        }
        return chained == groups.count();
    }

    private static boolean force(int neighbour, int group, int[] backwards) {
        if (neighbour >= 0 && backwards[neighbour] == SEVERAL) {
            backwards[neighbour] = group;
        }
        return neighbour == SEVERAL || (neighbour >= 0 && backwards[neighbour] == group);
    }

    private boolean isUsable(int leg) {
        int from = leaves(leg);
        int to = enters(leg);
        boolean fitsOrder =
                next[from] == to || (next[from] == SEVERAL && previous[to] == SEVERAL && chainStart[from] != to);
        return fitsOrder && (exits[from] & bit(leg / size)) != 0 && (exitsOf[leg % size] & exits[to]) != 0;
    }

    private long bit(int node) {
        return 1L << (node - groups.first(groups.of(node)));
    }
}
