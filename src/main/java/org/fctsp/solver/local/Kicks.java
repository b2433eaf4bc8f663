package org.fctsp.solver.local;

import java.util.SplittableRandom;
import org.fctsp.solver.network.Cycle;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Neighbours;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Shuffle;
import org.fctsp.solver.network.Tune;

/** Small random changes that a chain move cannot simply take back. */
final class Kicks {
    static final int WALK = Tune.p("walk", 6), GWALK = Tune.p("gwalk", 2), PG = Tune.p("kg", 30), PP = Tune.p("kp", 30), PR = Tune.p("kr", 30), LOCK = Tune.p("lock", 1), REPORT = Tune.p("report", 1);
    private static final int ATTEMPTS = 12;
    int kind;

    private final Network network;
    private final Groups groups;
    private final Neighbours neighbours;
    private final Editor editor;
    private final Cycle cycle;
    private final HeldLegs held;
    private final int[] cuts = new int[4];

    Kicks(Landscape landscape, Editor editor, HeldLegs held) {
        this.editor = editor;
        this.held = held;
        network = landscape.network();
        groups = network.groups();
        neighbours = landscape.leaving();
        cycle = editor.cycle();
    }

    /** Returns the gain, which is mostly negative. */
    long strike(int node, SplittableRandom random) {
        int size = groups.size(groups.of(node));
        int dice = random.nextInt(100);
        if (network.isDirected() && random.nextInt(100) < PR) {
            kind = 3;
            return reverseGroups(node, random);
        }
        if (groups.count() > 1 && size > 1 && dice < PP) {
            kind = 2;
            return moveGate(node, random);
        }
        if ((size < Tune.SMALL || dice < PP + PG) && chooseCuts(node, true, random)) {
            kind = 1;
            return reorderGroups();
        }
        kind = 0;
        return chooseCuts(node, false, random) ? editor.doubleBridge(cuts[0], cuts[1], cuts[2], cuts[3]) : 0;
    }

    private long reorderGroups() {
        long gain = editor.doubleBridge(cuts[0], cuts[1], cuts[2], cuts[3]);
        return gain;
    }

    /** Makes a node its group's exit or entry, towards the nearest node of the group on that side. */
    private long moveGate(int node, SplittableRandom random) {
        boolean forwards = random.nextBoolean();
        int gate = edgeOfGroup(node, forwards);
        int farGate = cycle.beside(gate, forwards);
        int far = nearestIn(groups.of(farGate), node, forwards);
        if (REPORT == 1 && random.nextBoolean()) {
            node = nearestIn(groups.of(node), far, !forwards);
        }
        long gain = forwards ? editor.reverse(node, gate) + editor.reverse(farGate, far) : editor.reverse(gate, node) + editor.reverse(far, farGate);
        if (LOCK == 1 && gain != 0) {
            held.add(node, far);
        }
        return gain;
    }

    private long reverseGroups(int node, SplittableRandom random) {
        int first = edgeOfGroup(node, false);
        int last = edgeOfGroup(node, true);
        for (int more = random.nextInt(Math.min(groups.count(), Tune.REV)); more > 0 && cycle.next(last) != first; more--) {
            last = edgeOfGroup(cycle.next(last), true);
        }
        return editor.reverse(first, last);
    }

    private int nearestIn(int group, int node, boolean leaving) {
        return network.nearestIn(group, node, leaving, -1);
    }

    /** The last node of a node's run, or the first. */
    private int edgeOfGroup(int node, boolean forwards) {
        int group = groups.of(node);
        int inside = 0;
        for (int outside = Math.min(groups.size(group), network.size() - groups.size(group)) == 0 ? 1 : groups.size(group); outside - inside > 1; ) {
            int middle = (inside + outside) >>> 1;
            if (groups.of(cycle.nodeAfter(node, middle, forwards)) == group && isInRun(node, middle, forwards)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return cycle.nodeAfter(node, inside, forwards);
    }

    /** A group of more than half the nodes can be met again from behind; a node outside it tells the two apart. */
    private boolean isInRun(int node, int steps, boolean forwards) {
        int stranger = groups.end(groups.of(node)) % network.size();
        return steps < cycle.stepsBetween(node, stranger, forwards);
    }

    /** Four nearby legs by random walks: all between groups, or all inside the node's group. */
    private boolean chooseCuts(int node, boolean betweenGroups, SplittableRandom random) {
        if ((betweenGroups ? groups.count() : groups.size(groups.of(node))) < 4) {
            return false;
        }
        int count = 0;
        int at = node;
        for (int attempt = 0; attempt < ATTEMPTS && count < 4; attempt++) {
            int cut = betweenGroups ? edgeOfGroup(at, true) : at;
            boolean fresh = !betweenGroups || groups.follower(groups.of(cut)) < 0 || !network.isDirected();
            for (int i = 0; i < count; i++) {
                fresh &= cuts[i] != cut;
            }
            if (fresh) {
                cuts[count++] = cut;
            }
            at = walk(at, betweenGroups, random);
        }
        if (count < 4) {
            return false;
        }
        for (int i = 2; i < 4; i++) {
            for (int j = i; j > 1 && cycle.stepsBetween(cuts[0], cuts[j], true) < cycle.stepsBetween(cuts[0], cuts[j - 1], true); j--) {
                Shuffle.swap(cuts, j, j - 1);
            }
        }
        return true;
    }

    private int walk(int from, boolean betweenGroups, SplittableRandom random) {
        int at = from;
        for (int step = 0; step < (betweenGroups ? GWALK : WALK); step++) {
            if (betweenGroups) {
                at = groups.first(groups.of(at)) + random.nextInt(groups.size(groups.of(at)));
            }
            int choices = neighbours.end(at) - neighbours.first(at);
            int next = choices == 0 ? random.nextInt(network.size()) : neighbours.node(neighbours.first(at) + random.nextInt(choices));
            if (betweenGroups || groups.of(next) == groups.of(from)) {
                at = next;
            }
        }
        return at;
    }
}
