package org.fctsp.solver.internal.rules;

import java.util.SplittableRandom;
import org.fctsp.solver.Budget;
import org.fctsp.solver.internal.order.KOptMove;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.NodeQueue;

/**
 * Local search: the 2-opt and 3-opt moves that shorten the tour, each checked against the constraints. While a penalty
 * remains, it also tries shifts, which may lengthen the tour.
 */
final class Descent {

    private static final int BUDGET_INTERVAL = 64;

    private final PenalisedTour tour;
    private final Sequence sequence;
    private final Network network;
    private final Candidates candidates;
    private final Shifts shifts;
    private final Budget budget;
    private final NodeQueue active;
    private final NodeQueue toShift;
    private final KOptMove move = new KOptMove();
    /** The ends of the legs that a move cuts. */
    private final int[] positions = new int[6];

    Descent(PenalisedTour tour, Candidates candidates, Budget budget) {
        this.tour = tour;
        this.candidates = candidates;
        this.budget = budget;
        sequence = tour.sequence();
        network = sequence.network();
        shifts = new Shifts(tour, candidates);
        active = new NodeQueue(network.size());
        toShift = new NodeQueue(network.size());
    }

    void activate(int node) {
        active.add(node);
        toShift.add(node);
    }

    /** Makes the move, and activates the ends of its new legs. */
    void apply(KOptMove chosen) {
        activate(sequence.node(chosen.firstCut()));
        activate(sequence.node(chosen.lastCut() + 1));
        for (int stretch = 0; stretch < chosen.stretchCount(); stretch++) {
            activate(sequence.node(chosen.from(stretch)));
            activate(sequence.node(chosen.to(stretch)));
        }
        tour.apply(chosen);
    }

    /** Looks at no more than so many active nodes. Returns whether none is left. */
    boolean run(int maxLooks) {
        for (int looks = 1; looks <= maxLooks && (looks % BUDGET_INTERVAL != 0 || !budget.isSpent()); looks++) {
            if (!active.isEmpty()) {
                improveFrom(active.take());
            } else if (tour.penalty() == 0 || toShift.isEmpty()) {
                toShift.clear();
                return true;
            } else if (shifts.findBest(toShift.take(), move)) {
                apply(move);
            }
        }
        return false;
    }

    /** Moves the node's group to a distant place, if that is a gain. Returns whether it did. */
    boolean shiftFar(int node, SplittableRandom random) {
        boolean found = shifts.findDistant(node, move, random);
        if (found) {
            apply(move);
        }
        return found;
    }

    private void improveFrom(int node) {
        for (int direction = 1; direction >= -1; direction -= 2) {
            // The node is the loose end, and needs a new leg in this direction.
            positions[1] = positionOf(node, direction);
            positions[0] = positions[1] + direction;
            if (extend(1, sequence.legCost(Math.min(positions[0], positions[1])), direction)) {
                return;
            }
        }
    }

    /** The anchor is at both ends, and only one has a neighbour on the given side. */
    private int positionOf(int node, int side) {
        int at = sequence.position(node);
        return at == 0 && side < 0 ? sequence.size() : at;
    }

    /** Joins the loose end to a candidate and cuts a leg there, as Lin and Kernighan do. Applies the first gain. */
    private boolean extend(int cutCount, long gain, int direction) {
        int loose = sequence.node(positions[2 * cutCount - 1]);
        int home = sequence.node(positions[0]);
        for (int candidate : candidates.of(loose, direction)) {
            long joined = gain - cost(loose, candidate, direction);
            if (joined <= 0) {
                break;
            }
            // Cutting on the far side of the candidate reverses a stretch.
            for (int far = 0; far < (candidates.reverses() ? 2 : 1); far++) {
                int side = far == 0 ? -direction : direction;
                int at = positionOf(candidate, side);
                if (at + side == positions[2 * cutCount - 1]) {
                    continue;
                }
                positions[2 * cutCount] = at;
                positions[2 * cutCount + 1] = at + side;
                long opened = joined + sequence.legCost(Math.min(at, at + side));
                if (opened > cost(sequence.node(at + side), home, direction)
                        && move.setSequential(positions, cutCount + 1)
                        && tour.improves(move)) {
                    apply(move);
                    return true;
                }
                if (cutCount == 1 && extend(2, opened, direction)) {
                    return true;
                }
            }
        }
        return false;
    }

    private long cost(int node, int other, int direction) {
        return direction > 0 ? network.cost(node, other) : network.cost(other, node);
    }
}
