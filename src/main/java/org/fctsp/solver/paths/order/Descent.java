package org.fctsp.solver.paths.order;

import org.fctsp.solver.Budget;
import org.fctsp.solver.network.NodeQueue;

/** Local search over the order of the groups, by 2-opt and 3-opt moves. */
final class Descent {
    private static final int BUDGET_INTERVAL = 64;

    /** A move must rise by less than this to be a gain. Lengths are whole numbers. */
    private static final double GAIN = -0.5;

    private final GroupOrder order;
    private final Route route;
    private final int[][] candidates;

    private final Budget budget;
    private final NodeQueue active;

    private final Move move = new Move();
    /** The ends of the legs that a move cuts. */
    private final int[] positions = new int[6];

    Descent(GroupOrder order, int[][] candidates, Budget budget) {
        this.order = order;
        this.candidates = candidates;
        this.budget = budget;
        route = order.route();

        active = new NodeQueue(candidates.length);
    }

    void activate(int node) {
        active.add(node);
    }

    /** Makes the move, and activates the ends of its new legs. Returns its rise. */
    double apply(Move chosen) {
        activate(route.node(chosen.firstCut()));
        activate(route.node(chosen.lastCut() + 1));
        for (int stretch = 0; stretch < chosen.stretchCount(); stretch++) {
            activate(route.node(chosen.from(stretch)));
            activate(route.node(chosen.to(stretch)));
        }
        return order.apply(chosen);
    }

    void run() {
        for (int looks = 1; !active.isEmpty() && (looks % BUDGET_INTERVAL != 0 || !budget.isSpent()); looks++) {
            if (findKOpt(active.take()) && apply(move) >= 0) {
                active.clear();
            }
        }
    }

    private boolean findKOpt(int node) {
        for (int side = -1; side <= 1; side += 2) {
            // The neighbour on that side comes loose, and needs a new leg in the other direction.
            if (cut(0, node, side) && findSecondCut(order.saving(leg(0)), -side)) {
                return true;
            }
        }
        return false;
    }

    /** Notes the leg before a node, or with a side of 1 the leg after it, as a cut. Returns whether it may be one. */
    private boolean cut(int index, int node, int side) {
        int at = route.position(node);
        positions[2 * index] = at == 0 && side < 0 ? route.size() : at;
        positions[2 * index + 1] = positions[2 * index] + side;
        return route.mayCut(leg(index));
    }

    private int leg(int index) {
        return Math.min(positions[2 * index], positions[2 * index + 1]);
    }

    /** Joins the loose end to a candidate and cuts a leg there, as Lin and Kernighan do, up to the first gain. */
    private boolean findSecondCut(long gain, int direction) {
        int looseAt = positions[1];
        int loose = route.node(looseAt);
        for (int candidate : candidates[loose]) {
            long joined = gain - cost(loose, candidate, direction);
            if (joined <= 0) {
                break;
            }
            // Cutting on the far side of the candidate reverses a stretch.
            for (int side = -1; side <= 1; side += 2) {
                if (cut(1, candidate, side) && Math.abs(positions[2] - looseAt) >= 2) {
                    long opened = joined + order.saving(leg(1));
                    if ((side == direction && closesWithGain(2, opened, direction))
                            || findThirdCut(opened, direction)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** The same once more. Half of the cuts cannot make one cycle, and are not worth laying out. */
    private boolean findThirdCut(long gain, int direction) {
        int looseAt = positions[3];
        int loose = route.node(looseAt);
        boolean hasReversed = looseAt - positions[2] == direction;
        int stepsToSecond = stepsTo(positions[2], direction);
        for (int candidate : candidates[loose]) {
            int at = route.position(candidate);
            boolean between = stepsTo(at, direction) <= stepsToSecond;
            if (!between && !hasReversed) {
                continue;
            }
            long joined = gain - cost(loose, candidate, direction);
            if (joined <= 0) {
                break;
            }
            for (int side = -1; side <= 1; side += 2) {
                if ((!hasReversed || between == (side != direction))
                        && cut(2, candidate, side)
                        && Math.abs(positions[4] - looseAt) >= 2
                        && closesWithGain(3, joined + order.saving(leg(2)), direction)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean closesWithGain(int cutCount, long gain, int direction) {
        return gain > cost(route.node(positions[2 * cutCount - 1]), route.node(positions[0]), direction)
                && move.setSequential(positions, cutCount)
                && order.rise(move, GAIN) < GAIN;
    }

    /** From the loose end of the first cut, away from that cut. */
    private int stepsTo(int at, int direction) {
        int steps = (positions[1] - at) * direction;
        return steps < 0 ? steps + route.size() : steps;
    }

    private long cost(int node, int other, int direction) {
        return order.minCost(direction > 0 ? node : other, direction > 0 ? other : node);
    }
}
