package org.fctsp.solver.tour;

import static org.fctsp.solver.network.Network.lengthOf;

import org.fctsp.solver.network.Neighbours;
import org.fctsp.solver.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * A Lin-Kernighan move whose steps are 3-opt moves, Or-opt among them. It cuts one leg, then moves the loose head step
 * by step until closing the cycle gains. On a directed network it uses only the step that reverses nothing.
 *
 * <p>A step joins the head to a pivot and cuts a leg at the pivot, which sets another node loose; it then joins that
 * node to a second pivot, and cuts a leg there to get the new head.
 *
 * <p>The gain criterion looks at lengths alone. With the penalties in it, cutting a leg between groups would pay for
 * any chain at all, and the search would never be pruned.
 */
final class ChainMove {
    static final int MAX_STEPS = 10;
    /** With one kind of step, long chains seldom close. */
    private static final int MAX_DIRECTED_STEPS = 6;

    /** A gain below this means that the closed cycle would split a group or break a link. */
    private static final long BREAKS_A_RULE = -Network.GROUP_PENALTY / 8;
    /**
     * A gain below this means that a join has split a group. A broken link loses less, and later steps may restore it.
     */
    private static final long SPLITS_A_GROUP = -Network.GROUP_PENALTY / 8 * 3;

    private enum Step {
        TWO_REVERSALS,
        SWAP_STRETCHES,
        REVERSE_STRETCHES
    }

    private final Landscape landscape;
    private final Network network;
    private final boolean directed;
    private final int lastPlace;
    private final TrialPath path;
    /** The legs that may not be cut: those this chain has added, or that a kick has locked. */
    private final FixedLegs held;

    private Neighbours candidates;
    private boolean forwards;
    private int anchor;

    private long closedGain;
    private long bestOpenGain;
    private @Nullable Step bestStep;
    private int bestPivotPlace;
    private int bestSecondPlace;
    private long pivots;

    ChainMove(Landscape landscape, TrialPath path, FixedLegs held) {
        this.landscape = landscape;
        this.path = path;
        this.held = held;
        network = landscape.network();
        directed = network.isDirected();
        lastPlace = network.size() - 1;
        candidates = landscape.leaving();
    }

    /** The gain of a move that cuts a leg at the anchor, now laid on the path; 0 if none was found. */
    long find(int anchor, boolean forwards, int maxSteps) {
        pivots++;
        this.anchor = anchor;
        this.forwards = forwards;
        candidates = forwards ? landscape.arriving() : landscape.leaving();
        int head = path.open(anchor, forwards);
        if (held.contains(anchor, head)) {
            return 0;
        }
        int locked = held.count();
        long gain = cost(anchor, head);
        closedGain = 0;
        int steps = directed ? Math.min(maxSteps, MAX_DIRECTED_STEPS) : maxSteps;
        for (int step = 0; step < steps && closedGain == 0; step++) {
            bestStep = null;
            chooseStep(head, gain);
            if (bestStep == null) {
                break;
            }
            head = take(bestStep, head);
            gain = bestOpenGain;
        }
        held.keep(locked);
        return closedGain;
    }

    /** How many it has tried in all, with the anchors. */
    long pivots() {
        return pivots;
    }

    private void chooseStep(int head, long gain) {
        for (int entry = candidates.first(head), end = candidates.end(head); entry < end; entry++) {
            long joined = gain - candidates.cost(entry);
            if (lengthOf(joined) <= 0) {
                return;
            }
            if (joined < SPLITS_A_GROUP) {
                continue;
            }
            int pivot = candidates.node(entry);
            int place = path.placeOf(pivot);
            for (int side = directed ? 1 : -1; side <= 1 && place > 1 && place < lastPlace; side += 2) {
                if (cutAtPivot(pivot, place, side, joined)) {
                    return;
                }
            }
        }
    }

    /**
     * A cut on the head's side of the pivot, -1, leaves a path: a 2-opt move, which another may follow. A cut on the
     * anchor's side leaves a subtour, which the second pivot must lie on.
     */
    private boolean cutAtPivot(int pivot, int place, int side, long joined) {
        pivots++;
        int loose = path.nodeAt(place + side);
        if (held.contains(pivot, loose)) {
            return false;
        }
        long gain = joined + cost(pivot, loose);
        if (side < 0 && consider(Step.TWO_REVERSALS, place, -1, loose, gain)) {
            return true;
        }
        for (int entry = candidates.first(loose), end = candidates.end(loose); entry < end; entry++) {
            long rejoined = gain - candidates.cost(entry);
            if (lengthOf(rejoined) <= 0) {
                break;
            }
            if (rejoined < SPLITS_A_GROUP) {
                continue;
            }
            int second = candidates.node(entry);
            int at = path.placeOf(second);
            if (side < 0 ? at >= place - 2 && at <= place : at >= place) {
                continue;
            }
            int turn = at < place ? 1 : -1;
            for (int lastTurn = side < 0 || directed || at == 0 ? turn : -1; turn >= lastTurn; turn -= 2) {
                int head = path.nodeAt(at + turn);
                Step step = side < 0 ? Step.TWO_REVERSALS : turn > 0 ? Step.SWAP_STRETCHES : Step.REVERSE_STRETCHES;
                if (!held.contains(second, head) && consider(step, place, at, head, rejoined + cost(second, head))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Notes the step if it is the best so far, and returns whether closing the cycle after it gains. */
    private boolean consider(Step step, int place, int secondPlace, int head, long gain) {
        long closed = gain - cost(anchor, head);
        if (closed > 0) {
            closedGain = closed;
        } else if (secondPlace < 0
                || closed < BREAKS_A_RULE
                || (bestStep != null && lengthOf(gain) <= lengthOf(bestOpenGain))) {
            // A path that could close only by splitting a group is not worth going on from.
            return false;
        }
        bestStep = step;
        bestPivotPlace = place;
        bestSecondPlace = secondPlace;
        bestOpenGain = gain;
        return closed > 0;
    }

    private int take(Step step, int head) {
        int pivot = bestPivotPlace;
        int second = bestSecondPlace;
        held.add(head, path.nodeAt(pivot));
        if (second >= 0) {
            held.add(path.nodeAt(step == Step.TWO_REVERSALS ? pivot - 1 : pivot + 1), path.nodeAt(second));
        }
        switch (step) {
            case TWO_REVERSALS -> {
                path.reverse(0, pivot - 1);
                if (second >= 0) {
                    path.reverse(0, second < pivot ? pivot - 2 - second : second - 1);
                }
            }
            case SWAP_STRETCHES -> {
                path.reverse(0, second);
                path.reverse(second + 1, pivot);
                path.reverse(0, pivot);
            }
            case REVERSE_STRETCHES -> {
                path.reverse(0, second - 1);
                path.reverse(second, pivot);
            }
        }
        return path.nodeAt(0);
    }

    /** The cost of a leg whose ends are given in the path's order. */
    private long cost(int earlier, int later) {
        return network.cost(forwards ? earlier : later, forwards ? later : earlier);
    }
}
