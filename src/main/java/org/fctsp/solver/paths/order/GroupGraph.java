package org.fctsp.solver.paths.order;

import java.util.Arrays;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Team;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.paths.GroupPaths;
import org.fctsp.solver.paths.PathTable;

/**
 * The network as a graph of its groups: the paths through each, and a lower bound on each step from one to another.
 * Threads share it, and it changes only in {@link #learn}.
 */
final class GroupGraph {
    private static final int CANDIDATES = 8;
    private static final int MIN_GROUPS = 3;

    /** The steps take memory for each pair of groups. */
    private static final int MAX_GROUPS = 1000;

    private final Network network;
    private final Groups groups;
    private final Budget budget;
    private final int count;
    private final GroupPaths paths;
    private final long[] minStep;
    private final int[][] candidates;

    GroupGraph(Network network, Team team, Budget budget) {
        this.network = network;
        this.budget = budget;
        groups = network.groups();
        count = groups.count();
        paths = new GroupPaths(network, group -> true, GroupPaths.MAX_ENDS, team, budget);
        minStep = new long[count * count];
        candidates = new int[count][];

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
            work += GroupPaths.work(size, GroupPaths.MAX_ENDS);
            pathNodes += Math.pow(size, 3);
        }
        boolean suits =
                groups.count() >= MIN_GROUPS && groups.count() <= MAX_GROUPS && pathNodes <= GroupPaths.MAX_PATH_NODES;
        return suits ? work : Double.POSITIVE_INFINITY;
    }

    private void boundStepsFrom(int group) {
        budget.abortIfSpent();
        Arrays.fill(minStep, group * count, (group + 1) * count, PathTable.NO_PATH);
        for (int exit = groups.first(group); exit < groups.end(group); exit++) {
            for (int entry = 0; entry < network.size(); entry++) {
                int step = group * count + groups.of(entry);
                minStep[step] = Math.min(
                        minStep[step], paths.exitShare(exit) + network.length(exit, entry) + paths.entryShare(entry));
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
            int[] path = new int[groups.size(groups.of(cycle[at % cycle.length]))];
            for (int i = 0; i < path.length; i++) {
                path[i] = cycle[at++ % cycle.length];
            }
            paths.learn(path);
        }
    }

    GroupPaths paths() {
        return paths;
    }

    Network network() {
        return network;
    }

    PathTable table(int group) {
        return paths.table(group);
    }

    /** The least that a step adds to the two groups' shortest paths. */
    long minStep(int from, int to) {
        return minStep[from * count + to];
    }

    /** The lesser of the steps in the two directions. */
    long distance(int group, int other) {
        return Math.min(minStep(group, other), minStep(other, group));
    }

    /** Each group's nearest others. */
    int[][] candidates() {
        return candidates;
    }
}
