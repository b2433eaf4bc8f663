package org.fctsp.solver.tour;

import org.fctsp.solver.network.Cycle;
import org.fctsp.solver.network.NodeQueue;

/**
 * A cycle cut open at one leg, with trial reversals laid over it. The cycle itself is untouched until they are
 * committed, so a failed trial costs nothing that grows with its size.
 *
 * <p>Place 0 holds the path's loose head, and the last place its fixed anchor.
 */
final class TrialPath {
    private final Cycle cycle;
    private final int[] low;
    private final int[] high;
    private final int[] corners;
    private int reversals;
    private int anchor;
    private int origin;
    private boolean forwards;

    TrialPath(Cycle cycle, int maxReversals) {
        this.cycle = cycle;
        low = new int[maxReversals];
        high = new int[maxReversals];
        corners = new int[4 * maxReversals];
    }

    /** Cuts the leg between the anchor and its neighbour, and returns that neighbour: the head. */
    int open(int anchor, boolean forwards) {
        this.anchor = anchor;
        this.forwards = forwards;
        reversals = 0;
        origin = cycle.beside(anchor, forwards);
        return origin;
    }

    int placeOf(int node) {
        int place = cycle.stepsBetween(origin, node, forwards);
        for (int i = 0; i < reversals; i++) {
            place = mirrored(place, i);
        }
        return place;
    }

    int nodeAt(int place) {
        for (int i = reversals - 1; i >= 0; i--) {
            place = mirrored(place, i);
        }
        return cycle.nodeAfter(origin, place, forwards);
    }

    /** Branch-free, because the processor cannot predict whether a place is in the reversed range. */
    private int mirrored(int place, int reversal) {
        int aboveLow = place - low[reversal];
        int belowHigh = high[reversal] - place;
        return place + ((belowHigh - aboveLow) & ~((aboveLow | belowHigh) >> 31));
    }

    /** Reverses the places from one to the other, both included. */
    void reverse(int from, int to) {
        low[reversals] = from;
        high[reversals++] = to;
    }

    /** Makes the reversals on the cycle, and activates the nodes whose legs change. */
    void commit(Journal journal, NodeQueue active) {
        int count = reversals;
        for (reversals = 0; reversals < count; reversals++) {
            corners[4 * reversals] = low[reversals] == 0 ? anchor : nodeAt(low[reversals] - 1);
            corners[4 * reversals + 1] = nodeAt(low[reversals]);
            corners[4 * reversals + 2] = nodeAt(high[reversals]);
            corners[4 * reversals + 3] = nodeAt(high[reversals] + 1);
        }
        for (int i = 0; i < 4 * count; i += 4) {
            journal.exchange(cycle, corners[i], corners[i + 1], corners[i + 2], corners[i + 3]);
        }
        for (int i = 0; i < 4 * count; i++) {
            active.add(corners[i]);
        }
    }
}
