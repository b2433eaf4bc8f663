package org.fctsp.solver.route.moves;

import java.util.SplittableRandom;

/** Finds the best place for a node within its group, or for a whole group, whether it is on the route or left out. */
final class Relocation {
    /** Places are tried one by one up to here, and then in ever longer strides. */
    private static final int STRIDE_DIVISOR = 4;
    /** A scan ends after so many places whose penalty alone rules them out. */
    private static final int MAX_FAILURES = 10;

    private static final int MAX_DISTANT_PLACES = 128;

    private final Evaluator evaluator;
    private final Route route;
    private final Candidates candidates;
    private final Move trial = new Move();
    private final int[] cuts = new int[3];
    // The positions of the stretch that is being placed.
    private int from;
    private int to;
    private double bestRise;

    Relocation(Evaluator evaluator, Candidates candidates) {
        this.evaluator = evaluator;
        this.candidates = candidates;
        route = evaluator.route();
    }

    /** Sets the move to the best one nearby for the node or its group, and says whether that is a gain. */
    boolean findNear(int node, Move best) {
        int at = route.position(node);
        bestRise = Evaluator.GAIN;
        if (at == 0 || at > route.size()) {
            return false;
        }
        if (!route.isBoundary(at - 1) || !route.isBoundary(at)) {
            choose(at, false);
            scanNear(node, false, best);
        }
        if (route.isBoundary(at - 1) || route.isBoundary(at)) {
            choose(at, true);
            scanNear(node, true, best);
        }
        return bestRise < Evaluator.GAIN;
    }

    /** Sets the move to the best insertion beside the candidates of a stretch that is left out, if one is under the limit. */
    boolean findInsertion(int node, int length, double limit, Move best) {
        from = route.position(node);
        to = from + length - 1;
        bestRise = limit;
        boolean opensGroup = !route.servesGroupOf(node);
        tryBeside(node, -1, opensGroup, best);
        tryBeside(route.node(to), 1, opensGroup, best);
        return bestRise < limit;
    }

    /** The same, at places all over the route too. */
    boolean findInsertionAnywhere(int node, int length, double limit, Move best, SplittableRandom random) {
        findInsertion(node, length, limit, best);
        scanAll(best, random);
        return bestRise < limit;
    }

    private void choose(int at, boolean wholeGroup) {
        from = wholeGroup ? route.boundary(at - 1, -1) + 1 : at;
        to = wholeGroup ? route.boundary(at, 1) : at;
    }

    private void scanAll(Move best, SplittableRandom random) {
        int stride = 1 + route.size() / MAX_DISTANT_PLACES;
        boolean opensGroup = !route.servesGroupOf(route.node(from));
        for (int place = random.nextInt(stride), leg = -1; opensGroup && leg < route.size() - 1; place += stride) {
            if (place > leg) {
                leg = route.boundary(place, 1);
                tryAt(leg, best);
            }
        }
        if (!opensGroup) {
            int mate = route.position(route.servedNodeOfGroupOf(route.node(from)));
            int last = route.boundary(mate, 1);
            for (int leg = route.boundary(mate - 1, -1); leg <= last; leg += stride) {
                tryAt(leg, best);
            }
        }
    }

    private void scanNear(int node, boolean wholeGroup, Move best) {
        for (int direction = 1; direction >= -1; direction -= 2) {
            int leg = direction > 0 ? to : from - 1;
            for (int tried = 0, failures = 0; failures < MAX_FAILURES; tried++) {
                int next = route.clamp(leg + direction * (1 + tried / STRIDE_DIVISOR));
                next = wholeGroup ? route.boundary(next, direction) : next;
                double rise = next == leg ? Evaluator.BROKEN : tryAt(next, best);
                if (rise == Evaluator.BROKEN) {
                    break;
                }
                leg = next;
                failures += rise == Evaluator.OVER_LIMIT ? 1 : 0;
            }
        }
        tryBeside(node, -1, wholeGroup, best);
    }

    /** Tries the stretch after the node's candidates to come from, or with a direction of 1 before those to go to. */
    private void tryBeside(int node, int direction, boolean wholeGroup, Move best) {
        for (int near : candidates.of(node, direction)) {
            int leg = route.position(near) - (direction > 0 ? 1 : 0);
            if (route.mayCut(leg) && wholeGroup != (route.groupOf(near) == route.groupOf(node))) {
                tryAt(wholeGroup ? route.boundary(leg, -direction) : leg, best);
            }
        }
    }

    private double tryAt(int leg, Move best) {
        if (from > route.size()) {
            trial.setInsertion(from, to, leg);
        } else if (leg < from - 1 || leg > to) {
            cuts[0] = Math.min(leg, from - 1);
            cuts[1] = leg < from ? from - 1 : to;
            cuts[2] = Math.max(leg, to);
            trial.setSwap(cuts, cuts.length, 0);
        } else {
            return Evaluator.BROKEN;
        }
        double rise = evaluator.rise(trial, bestRise);
        if (rise < bestRise) {
            bestRise = rise;
            best.copy(trial);
        }
        return rise;
    }
}
