package org.fctsp.solver.memetic;

import java.util.ArrayDeque;
import java.util.List;
import java.util.SplittableRandom;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Neighbours;
import org.fctsp.solver.network.Shuffle;
import org.fctsp.solver.tour.Landscape;
import org.jspecify.annotations.Nullable;

/** Covers a network with overlapping regions of near groups, in a random order. */
final class Regions {
    /** A group in this inner share of a region is not the centre of another. */
    private static final double CORE = 0.6;

    private final Groups groups;
    private final Neighbours neighbours;
    private final int freeNode;
    private final int maxNodes;
    private final int[] centres;
    private final boolean[] covered;
    private int nextCentre;

    Regions(Landscape landscape, int maxNodes, SplittableRandom random) {
        groups = landscape.network().groups();
        neighbours = landscape.leaving();
        freeNode = landscape.network().freeNode();
        this.maxNodes = maxNodes;
        centres = Shuffle.permutation(groups.count(), random);
        covered = new boolean[groups.count()];
    }

    /** The groups of the next region; null once all are covered. */
    boolean @Nullable [] next(int[] cycle) {
        boolean[] pinned = pinned(cycle);
        while (nextCentre < centres.length) {
            int centre = centres[nextCentre++];
            if (!covered[centre] && !pinned[centre]) {
                return around(centre, pinned);
            }
        }
        return null;
    }

    /** A subproblem has no links and no free node, so those must stay inside its stretches. */
    private boolean[] pinned(int[] cycle) {
        boolean[] pinned = new boolean[groups.count()];
        for (int group = 0; group < pinned.length; group++) {
            pinned[group] = groups.follower(group) >= 0 || groups.leader(group) >= 0 || groups.size(group) > maxNodes;
        }
        for (int at = 0; freeNode >= 0 && at < cycle.length; at++) {
            for (int step = -1; cycle[at] == freeNode && step <= 1; step++) {
                pinned[groups.of(cycle[Math.floorMod(at + step, cycle.length)])] = true;
            }
        }
        return pinned;
    }

    /** Breadth first, over the candidate legs. */
    private boolean[] around(int centre, boolean[] pinned) {
        boolean[] chosen = new boolean[groups.count()];
        ArrayDeque<Integer> queue = new ArrayDeque<>(List.of(centre));
        boolean[] seen = pinned.clone();
        seen[centre] = true;
        for (int nodes = 0; nodes < maxNodes && !queue.isEmpty(); ) {
            int group = queue.remove();
            chosen[group] = true;
            covered[group] |= nodes < CORE * maxNodes;
            nodes += groups.size(group);
            for (int entry = neighbours.first(groups.first(group));
                    entry < neighbours.end(groups.end(group) - 1);
                    entry++) {
                int other = groups.of(neighbours.node(entry));
                if (!seen[other]) {
                    seen[other] = true;
                    queue.add(other);
                }
            }
        }
        return chosen;
    }
}
