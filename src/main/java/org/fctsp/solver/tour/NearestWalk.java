package org.fctsp.solver.tour;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.fctsp.solver.Budget;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Neighbours;
import org.fctsp.solver.network.Network;

/** Builds randomised nearest-neighbour cycles that pay the least penalty. */
final class NearestWalk {
    /**
     * Numbers follow a space-filling curve, so only this many unvisited nodes on either side are searched for the
     * nearest.
     */
    private static final int WINDOW = 48;

    private final Network network;
    private final Groups groups;
    private final Neighbours neighbours;
    private final Budget budget;
    private final boolean[] visited;
    /** The unvisited nodes as a list in number order. Node v is at index v + 1, between two sentinels. */
    private final int[] lower;

    private final int[] higher;

    NearestWalk(Landscape landscape, Budget budget) {
        this.budget = budget;
        network = landscape.network();
        groups = network.groups();
        neighbours = landscape.leaving();
        visited = new boolean[network.size()];
        lower = new int[network.size() + 2];
        higher = new int[network.size() + 2];
    }

    /** For a network in which each node is a group. */
    int[] throughSingles(int noise, SplittableRandom random) {
        reset();
        int size = network.size();
        int[] cycle = new int[size];
        int start = random.nextInt(size);
        for (int i = 0; i < size && groups.leader(start) >= 0; i++) {
            start = groups.leader(start);
        }
        // A node with a fixed predecessor is reached only from that one.
        for (int node = 0; node < size; node++) {
            if (groups.leader(node) >= 0) {
                visit(node);
            }
        }
        cycle[0] = start;
        for (int i = 1; i < size; i++) {
            int at = cycle[i - 1];
            visit(at);
            cycle[i] = groups.follower(at) >= 0 ? groups.follower(at) : nearestUnvisited(at, 0, size, noise, random);
        }
        return cycle;
    }

    /** Takes the groups in the given order, leaving each near the next. */
    int[] throughGroups(int[] groupOrder, int noise, SplittableRandom random) {
        reset();
        int[] cycle = new int[network.size()];
        int count = 0;
        int entry = nearestIn(groupOrder[0], anyOf(groupOrder[groupOrder.length - 1], random), true, -1);
        for (int i = 0; i < groupOrder.length; i++) {
            int group = groupOrder[i];
            int next = groupOrder[(i + 1) % groupOrder.length];
            int exit = groups.size(group) == 1
                    ? entry
                    : nearestIn(
                            group,
                            next == groupOrder[0] ? count == 0 ? entry : cycle[0] : anyOf(next, random),
                            false,
                            entry);
            visit(exit);
            int at = entry;
            for (int left = groups.size(group) - 1; left > 0; left--) {
                visit(at);
                cycle[count++] = at;
                at = left == 1 ? exit : nearestUnvisited(at, groups.first(group), groups.end(group), noise, random);
            }
            cycle[count++] = exit;
            entry = nearestIn(next, exit, true, -1);
        }
        return cycle;
    }

    private int anyOf(int group, SplittableRandom random) {
        return groups.first(group) + random.nextInt(groups.size(group));
    }

    private int nearestIn(int group, int node, boolean leaving, int except) {
        return network.nearestIn(group, node, leaving, except);
    }

    private void reset() {
        Arrays.fill(visited, false);
        Arrays.setAll(lower, i -> i - 1);
        Arrays.setAll(higher, i -> i + 1);
    }

    private void visit(int node) {
        if (node % 256 == 0) {
            budget.abortIfSpent();
        }
        if (!visited[node]) {
            visited[node] = true;
            higher[lower[node + 1]] = higher[node + 1];
            lower[higher[node + 1]] = lower[node + 1];
        }
    }

    private int nearestUnvisited(int at, int first, int end, int noise, SplittableRandom random) {
        int nearest = -1;
        for (int entry = neighbours.first(at); entry < neighbours.end(at); entry++) {
            int node = neighbours.node(entry);
            if (!visited[node] && node >= first && node < end && node != network.freeNode()) {
                nearest = node;
                if (random.nextInt(100) >= noise) {
                    break;
                }
            }
        }
        if (nearest >= 0) {
            return nearest;
        }
        long least = Long.MAX_VALUE;
        for (int side = 0; side < 2; side++) {
            int[] onwards = side == 0 ? lower : higher;
            int room = network.hasPoints() ? WINDOW : network.size();
            for (int node = onwards[at + 1] - 1;
                    node >= first && node < end && room > 0;
                    node = onwards[node + 1] - 1) {
                // A node taken out of the list early still points at nodes that have gone since.
                if (visited[node]) {
                    continue;
                }
                room--;
                long length = node == network.freeNode() ? Long.MAX_VALUE - 1 : network.length(at, node);
                if (length < least) {
                    least = length;
                    nearest = node;
                }
            }
        }
        return nearest;
    }
}
