package org.fctsp.solver.tour;

import java.util.SplittableRandom;
import org.fctsp.solver.network.Cycle;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Neighbours;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Shuffle;

/** Small random changes that a chain move cannot simply take back. */
final class Kicks {
    // Shares of the kicks, in percent.
    private static final int REVERSALS_IF_DIRECTED = 30;
    private static final int GATE_MOVES = 25;
    private static final int GROUP_BRIDGES = 30;

    /** A double bridge inside a smaller group is undone at once, so such a group is moved whole. */
    private static final int MIN_BRIDGED_GROUP = 10;

    private static final int MAX_REVERSED_GROUPS = 6;
    private static final int MAX_REVERSED_NODES = 20;
    private static final int STEPS_INSIDE = 6;
    private static final int STEPS_BETWEEN = 2;
    private static final int ATTEMPTS = 12;

    private final Network network;
    private final Groups groups;
    private final Neighbours neighbours;
    private final CycleEditor editor;
    private final Cycle cycle;
    private final FixedLegs held;
    private final int[] cuts = new int[4];

    Kicks(Landscape landscape, CycleEditor editor, FixedLegs held) {
        this.editor = editor;
        this.held = held;
        network = landscape.network();
        groups = network.groups();
        neighbours = landscape.leaving();
        cycle = editor.cycle();
    }

    /** Returns the gain, which is mostly negative. */
    long apply(int node, SplittableRandom random) {
        if (network.isDirected() && random.nextInt(100) < REVERSALS_IF_DIRECTED) {
            return reverseStretch(node, random);
        }
        int size = groups.size(groups.of(node));
        int dice = random.nextInt(100);
        if (groups.count() > 1 && size > 1 && dice < GATE_MOVES) {
            return moveGate(node, random);
        }
        boolean wholeGroups = size < MIN_BRIDGED_GROUP || dice < GATE_MOVES + GROUP_BRIDGES;
        if ((wholeGroups && chooseCuts(node, true, random)) || chooseCuts(node, false, random)) {
            return editor.doubleBridge(cuts[0], cuts[1], cuts[2], cuts[3]);
        }
        return 0;
    }

    /** Gives the node's group a new exit or entry, towards the group on that side, and locks the new leg. */
    private long moveGate(int node, SplittableRandom random) {
        boolean forwards = random.nextBoolean();
        int gate = endOfRun(node, forwards);
        int farGate = cycle.beside(gate, forwards);
        int far = network.nearestIn(groups.of(farGate), node, forwards, -1);
        int near = random.nextBoolean() ? node : network.nearestIn(groups.of(node), far, !forwards, -1);
        long gain = forwards
                ? editor.reverse(near, gate) + editor.reverse(farGate, far)
                : editor.reverse(gate, near) + editor.reverse(far, farGate);
        if (gain != 0) {
            held.add(near, far);
        }
        return gain;
    }

    /** Road costs are nearly symmetric, but no chain move can turn a stretch of a directed cycle round. */
    private long reverseStretch(int node, SplittableRandom random) {
        int last = endOfRun(node, true);
        if (groups.size(groups.of(node)) > MAX_REVERSED_NODES && random.nextBoolean()) {
            int room = groups.count() == 1 ? MAX_REVERSED_NODES : cycle.stepsBetween(node, last, true);
            return editor.reverse(
                    node, cycle.nodeAfter(node, Math.min(room, 1 + random.nextInt(MAX_REVERSED_NODES - 1)), true));
        }
        int first = endOfRun(node, false);
        for (int more = random.nextInt(Math.min(groups.count(), MAX_REVERSED_GROUPS)); more > 0; more--) {
            last = endOfRun(cycle.next(last), true);
        }
        return editor.reverse(first, last);
    }

    /** Finds the first or last node of this node's group along the cycle, by bisection. */
    private int endOfRun(int node, boolean forwards) {
        int group = groups.of(node);
        // A large group could be met again from behind, so the search stops short of a node that is outside it.
        int stranger = groups.end(group) % network.size();
        int outside =
                groups.count() == 1 ? 1 : Math.min(groups.size(group), cycle.stepsBetween(node, stranger, forwards));
        int inside = 0;
        while (outside - inside > 1) {
            int middle = (inside + outside) >>> 1;
            if (groups.of(cycle.nodeAfter(node, middle, forwards)) == group) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return cycle.nodeAfter(node, inside, forwards);
    }

    /** Four nearby legs by random walks, in the cycle's order: all between groups, or all from the node's group. */
    private boolean chooseCuts(int node, boolean betweenGroups, SplittableRandom random) {
        if ((betweenGroups ? groups.count() : groups.size(groups.of(node))) < cuts.length) {
            return false;
        }
        int count = 0;
        int at = node;
        for (int attempt = 0; attempt < ATTEMPTS && count < cuts.length; attempt++) {
            int cut = betweenGroups ? endOfRun(at, true) : at;
            int beyond = groups.of(cycle.next(cut));
            boolean usable = betweenGroups
                    ? groups.follower(groups.of(cut)) != beyond && groups.follower(beyond) != groups.of(cut)
                    : beyond == groups.of(cut);
            for (int i = 0; i < count; i++) {
                usable &= cuts[i] != cut;
            }
            if (usable) {
                cuts[count++] = cut;
            }
            at = walk(at, betweenGroups, random);
        }
        for (int i = 2; i < count; i++) {
            for (int j = i;
                    j > 1
                            && cycle.stepsBetween(cuts[0], cuts[j], true)
                                    < cycle.stepsBetween(cuts[0], cuts[j - 1], true);
                    j--) {
                Shuffle.swap(cuts, j, j - 1);
            }
        }
        return count == cuts.length;
    }

    private int walk(int from, boolean betweenGroups, SplittableRandom random) {
        int at = from;
        for (int step = 0; step < (betweenGroups ? STEPS_BETWEEN : STEPS_INSIDE); step++) {
            if (betweenGroups) {
                at = groups.first(groups.of(at)) + random.nextInt(groups.size(groups.of(at)));
            }
            int choices = neighbours.end(at) - neighbours.first(at);
            int next = choices == 0
                    ? random.nextInt(network.size())
                    : neighbours.node(neighbours.first(at) + random.nextInt(choices));
            if (betweenGroups || groups.of(next) == groups.of(from)) {
                at = next;
            }
        }
        return at;
    }
}
