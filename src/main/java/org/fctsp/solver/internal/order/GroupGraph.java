package org.fctsp.solver.internal.order;

import java.util.Arrays;
import org.fctsp.solver.Budget;
import org.fctsp.solver.internal.moves.Candidates;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Team;

/**
 * The network as a graph of its groups: the paths through each, and a lower bound on each step from one to another.
 * Threads share it, and it changes only in {@link #learn}.
 */
final class GroupGraph {
    private static final int CANDIDATES = 8;
    private static final int MIN_GROUPS = 3;
    private static final double WORK_PER_PATH_MOVE = 3.75;
    /** The steps take memory for each pair of groups. */
    private static final int MAX_GROUPS = 1000;
    /** The paths take this many bytes at most. */
    private static final int MAX_PATH_NODES = 8 << 20;

    private final Network network;
    private final Groups groups;
    private final Budget budget;
    private final int count;
    private final PathTable[] tables;
    /** No path through a group is shorter than its shortest, plus its entry's share, plus its exit's. */
    private final long[] shortestPath;

    private final long[] entryShare;
    private final long[] exitShare;
    private final long[] minStep;
    private final int[][] candidates;
    private int version;

    GroupGraph(Network network, Team team, Budget budget) {
        this.network = network;
        this.budget = budget;
        groups = network.groups();
        count = groups.count();
        tables = new PathTable[count];
        shortestPath = new long[count];
        entryShare = new long[network.size()];
        exitShare = new long[network.size()];
        minStep = new long[count * count];
        candidates = new int[count][];
        team.run(count, (thread, group) -> tabulate(group));
        team.run(count, (thread, group) -> boundStepsFrom(group));
        for (int group = 0; group < count; group++) {
            candidates[group] = nearest(group);
        }
    }

    /** The work to build the graph; infinite if the network does not suit one. */
    static double setUpWork(Network network) {
        Groups groups = network.groups();
        double work = 0.5 * network.size() * network.size();
        double pathNodes = 0;

        for (int group = 0; group < groups.count(); group++) {
            int size = groups.size(group);
            double ends = Math.min(size, PathSearch.MAX_ENDS);
            work += size > PathSearch.MAX_NODES
                    ? Double.POSITIVE_INFINITY
                    : Math.pow(size * ends, 2) * WORK_PER_PATH_MOVE;
            pathNodes += Math.pow(size, 3);
        }
        boolean suits = groups.count() >= MIN_GROUPS && groups.count() <= MAX_GROUPS && pathNodes <= MAX_PATH_NODES;
        return suits ? work : Double.POSITIVE_INFINITY;
    }

    private void tabulate(int group) {
        budget.abortIfSpent();
        int size = groups.size(group);
        PathTable table = new PathTable(size);
        tables[group] = table;
        if (size == 1) {
            return;
        }
        new PathSearch(network, group, table, budget).fill();
        int first = groups.first(group);
        long shortest = PathTable.NO_PATH;
        for (int node = 0; node < size; node++) {
            shortest = Math.min(shortest, leftOver(group, node, true));
        }
        shortestPath[group] = shortest;
        // Give the entries only half of the excess at first, which leaves as much for the exits.
        for (int node = 0; node < size; node++) {
            entryShare[first + node] = leftOver(group, node, true) / 2;
        }
        for (int node = 0; node < size; node++) {
            exitShare[first + node] = leftOver(group, node, false);
        }
        for (int node = 0; node < size; node++) {
            entryShare[first + node] = leftOver(group, node, true);
        }
    }

    /** The least that a path with this entry, or this exit, has over the shortest path and its other end's share. */
    private long leftOver(int group, int node, boolean isEntry) {
        PathTable table = tables[group];
        int first = groups.first(group);
        long min = PathTable.NO_PATH;
        for (int other = 0; other < table.size(); other++) {
            min = Math.min(
                    min,
                    isEntry
                            ? table.length(node, other) - exitShare[first + other]
                            : table.length(other, node) - entryShare[first + other]);
        }
        return min - shortestPath[group];
    }

    private void boundStepsFrom(int group) {
        budget.abortIfSpent();
        Arrays.fill(minStep, group * count, (group + 1) * count, PathTable.NO_PATH);
        for (int exit = groups.first(group); exit < groups.end(group); exit++) {
            for (int entry = 0; entry < network.size(); entry++) {
                int step = group * count + groups.of(entry);
                minStep[step] =
                        Math.min(minStep[step], exitShare[exit] + network.length(exit, entry) + entryShare[entry]);
            }
        }
    }

    private int[] nearest(int group) {
        int[] nearest = new int[Math.min(CANDIDATES, count - 1)];
        int found = 0;
        for (int other = 0; other < count; other++) {
            long distance = distance(group, other);
            if (other != group && (found < nearest.length || distance < distance(group, nearest[found - 1]))) {
                int rank = found < nearest.length ? found++ : found - 1;
                for (; rank > 0 && distance < distance(group, nearest[rank - 1]); rank--) {
                    nearest[rank] = nearest[rank - 1];
                }
                nearest[rank] = other;
            }
        }
        return nearest;
    }

    /** Adds to the tables any path of the cycle that they have missed. */
    void learn(int[] eitherWay) {
        int[] cycle = groups.alongLinks(eitherWay);
        int start = 0;
        while (groups.of(cycle[start]) == groups.of(cycle[(start + cycle.length - 1) % cycle.length])) {
            start++;
        }
        for (int at = start; at < start + cycle.length; ) {
            int group = groups.of(cycle[at % cycle.length]);
            int first = groups.first(group);
            byte[] path = new byte[groups.size(group)];
            long length = 0;
            for (int i = 0; i < path.length; i++, at++) {
                path[i] = (byte) (cycle[at % cycle.length] - first);
                length += i == 0 ? 0 : network.length(first + path[i - 1], first + path[i]);
            }
            if (length < tables[group].length(path[0], path[path.length - 1])) {
                PathSearch search = new PathSearch(network, group, tables[group], budget);
                search.offer(path);
                search.descend();
                version++;
            }
        }
    }

    /** Changes whenever a path does. */
    int version() {
        return version;
    }

    Network network() {
        return network;
    }

    PathTable table(int group) {
        return tables[group];
    }

    long shortestPath(int group) {
        return shortestPath[group];
    }

    long exitShare(int node) {
        return exitShare[node];
    }

    /** The least that a step adds to the two groups' shortest paths. */
    long minStep(int from, int to) {
        return minStep[from * count + to];
    }

    /** The lesser of the steps in the two directions. */
    long distance(int group, int other) {
        return Math.min(minStep(group, other), minStep(other, group));
    }

    Candidates candidates() {
        return new Candidates(candidates, candidates, true);
    }
}
