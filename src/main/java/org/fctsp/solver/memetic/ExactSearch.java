package org.fctsp.solver.memetic;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fctsp.solver.Budget;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;

/** Solves a tiny network exactly, or one of small groups in a fixed order, a group at a time. */
final class ExactSearch {
    static final int MAX_NODES = 14;
    /** Measured on a 2020s server core. */
    private static final double NANOS_PER_STEP = 4;

    private ExactSearch() {}

    /** Infinite if the network cannot be solved exactly. */
    static double estimatedNanos(Network network) {
        Groups groups = network.groups();
        if (network.size() <= MAX_NODES) {
            return 0;
        }
        double steps = 0;
        int unlinked = 0;
        for (int group = 0; group < groups.count(); group++) {
            int size = groups.size(group);
            steps += size > MAX_NODES ? Double.POSITIVE_INFINITY : size * size * (Math.pow(2, size - 2) + 10);
            unlinked += groups.follower(group) < 0 ? 1 : 0;
        }
        return unlinked > 1 && groups.count() > 2
                ? Double.POSITIVE_INFINITY
                : NANOS_PER_STEP * steps * groups.size(smallest(groups));
    }

    static int[] cheapestCycle(Network network, Reduction reduction, Budget budget) {
        if (network.size() > MAX_NODES && estimatedNanos(network) < Double.POSITIVE_INFINITY) {
            return inOrder(network, reduction, budget);
        }
        int last = network.size() - 1;
        HeldKarp heldKarp = new HeldKarp(network, reduction, last);
        List<HeldKarp.Path> paths = heldKarp.through(List.of(HeldKarp.Path.at(last)), 0, last);
        return toCycle(heldKarp.bestTo(paths, last), network.size());
    }

    /** A cycle has no first node to start from, so each exit of the smallest group is tried. */
    private static int[] inOrder(Network network, Reduction reduction, Budget budget) {
        Groups groups = network.groups();
        int largest = IntStream.range(0, groups.count()).map(groups::size).max().orElseThrow();
        HeldKarp heldKarp = new HeldKarp(network, reduction, largest);
        int smallest = smallest(groups);
        HeldKarp.Path best = null;
        for (int exit = 0; exit < groups.size(smallest); exit++) {
            List<HeldKarp.Path> paths = List.of(HeldKarp.Path.at(groups.first(smallest) + exit));
            for (int i = 1; i <= groups.count(); i++) {
                budget.abortIfSpent();
                int group = (smallest + i) % groups.count();
                paths = heldKarp.through(paths, groups.first(group), groups.end(group));
            }
            best = paths.get(exit).orBetter(best);
        }
        return toCycle(Objects.requireNonNull(best), network.size());
    }

    private static int smallest(Groups groups) {
        int smallest = 0;
        for (int group = 1; group < groups.count(); group++) {
            smallest = groups.size(group) < groups.size(smallest) ? group : smallest;
        }
        return smallest;
    }

    /** The path ends where it began. */
    private static int[] toCycle(HeldKarp.Path closed, int size) {
        int[] cycle = new int[size];
        int at = size;
        for (HeldKarp.Path path = closed; at > 0; path = Objects.requireNonNull(path.before())) {
            for (int i = path.nodes().size() - 1; i >= 0; i--) {
                cycle[--at] = path.nodes().get(i);
            }
        }
        return cycle;
    }
}
