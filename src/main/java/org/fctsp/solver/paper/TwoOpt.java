package org.fctsp.solver.paper;

import org.fctsp.solver.Assertions;
import org.fctsp.solver.Budget;
import org.fctsp.solver.network.Cycle;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Neighbours;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.NodeQueue;

/** Cluster-preserving 2-opt on the augmented cost, with fast local search: only active stops are looked at. */
final class TwoOpt {
    private static final int MAX_GROUPS_TRIED_IN_FULL = 50;

    private final Network network;
    private final Groups groups;
    private final Neighbours neighbours;
    private final Cycle cycle;
    private final Penalties penalties;
    private final boolean boundaryMoves;
    private final Budget budget;
    private final NodeQueue active;
    private long shortened;
    private int looks;

    TwoOpt(
            Network network,
            Neighbours neighbours,
            Cycle cycle,
            Penalties penalties,
            boolean boundaryMoves,
            Budget budget) {
        this.network = network;
        this.neighbours = neighbours;
        this.cycle = cycle;
        this.penalties = penalties;
        this.boundaryMoves = boundaryMoves;
        this.budget = budget;
        groups = network.groups();
        active = new NodeQueue(network.size());
    }

    void activate(int node) {
        active.add(node);
    }

    /** Descends to a local optimum of the augmented cost, and returns how much shorter the real tour has become. */
    long descend() {
        shortened = 0;
        while (!active.isEmpty()) {
            int node = active.take();
            if (++looks % 64 == 0 && budget.isSpent()) {
                active.clear();
            } else if (!improveAt(node, true)) {
                improveAt(node, false);
            }
        }
        return shortened;
    }

    private boolean improveAt(int a, boolean forwards) {
        int b = cycle.beside(a, forwards);
        long augmented = network.length(a, b) + penalties.weight(a, b);
        for (int entry = neighbours.first(a); entry < neighbours.end(a); entry++) {
            // Of an improving move's two new legs, one is shorter than the leg it replaces; the other end finds it.
            if (Network.lengthOf(neighbours.cost(entry)) >= augmented) {
                break;
            }
            if (tryMove(a, b, neighbours.node(entry), forwards)) {
                return true;
            }
        }
        // A cluster's end stop is seldom among the nearest, so legs between large clusters try every such leg.
        return groups.of(a) != groups.of(b)
                && groups.count() <= MAX_GROUPS_TRIED_IN_FULL
                && tryEveryCrossing(a, b, forwards);
    }

    private boolean tryEveryCrossing(int a, int b, boolean forwards) {
        int c = a;
        for (int group = 1; group < groups.count(); group++) {
            c = cycle.nodeAfter(c, groups.size(groups.of(cycle.beside(c, forwards))), forwards);
            if (tryMove(a, b, c, forwards)) {
                return true;
            }
        }
        return false;
    }

    /** Replaces a-b and c-d with a-c and b-d, if that is allowed and lowers the augmented cost. */
    private boolean tryMove(int a, int b, int c, boolean forwards) {
        int d = cycle.beside(c, forwards);
        if (c == b || d == a) {
            return false;
        }
        long gain = network.cost(a, b) + network.cost(c, d) - network.cost(a, c) - network.cost(b, d);
        boolean splitsCluster = gain != Network.lengthOf(gain);
        if (splitsCluster || (!boundaryMoves && (groups.of(a) == groups.of(b)) != (groups.of(c) == groups.of(d)))) {
            return false;
        }
        long relieved = gain + penalties.weight(a, b) + penalties.weight(c, d);
        if (relieved <= 0 || relieved <= penalties.weight(a, c) + penalties.weight(b, d)) {
            return false;
        }
        boolean asserts = Assertions.areOnFor(network.size());
        long before = asserts ? network.length(cycle.toArray()) : 0;
        cycle.exchange(a, b, c);
        if (asserts) {
            Assertions.requirePredicted("A tour's length", before - gain, network.length(cycle.toArray()));
        }
        shortened += gain;
        active.add(a);
        active.add(b);
        active.add(c);
        active.add(d);
        return true;
    }
}
