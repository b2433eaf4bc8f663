package org.fctsp.solver.internal.rules;

import java.util.SplittableRandom;
import org.fctsp.solver.internal.order.KOptMove;
import org.fctsp.solver.network.Groups;

/** Moves a node within its group, or a whole group, earlier or later: the moves that repair lateness. */
final class Shifts {

    /** Places are tried one by one up to here, and then in ever longer strides. */
    private static final int STRIDE_DIVISOR = 4;

    /** A scan ends after so many places whose penalty alone rules them out. */
    private static final int MAX_FAILURES = 10;

    private static final double MIN_GAIN = 0.5;
    private static final int MAX_DISTANT_PLACES = 128;

    private final PenalisedTour tour;
    private final Sequence sequence;
    private final Groups groups;
    private final Candidates candidates;
    private final KOptMove trial = new KOptMove();
    private final int[] cuts = new int[3];
    private double bestRise;

    Shifts(PenalisedTour tour, Candidates candidates) {
        this.tour = tour;
        this.candidates = candidates;
        sequence = tour.sequence();
        groups = sequence.network().groups();
    }

    /** Sets the move to the node's best shift, and says whether that is a gain. */
    boolean findBest(int node, KOptMove best) {
        int at = sequence.position(node);
        if (at == 0) {
            return false;
        }
        bestRise = -MIN_GAIN;
        boolean alone = groups.size(groups.of(node)) == 1;
        if (!alone) {
            scan(node, at - 1, at, false, best);
        }
        if (sequence.isBoundary(at - 1) || sequence.isBoundary(at)) {
            scan(node, sequence.boundary(at - 1, -1), sequence.boundary(at, 1), true, best);
        }
        return bestRise < -MIN_GAIN;
    }

    /** The same for the node's whole group, at places all over the tour: the only slack may lie far from the delay. */
    boolean findDistant(int node, KOptMove best, SplittableRandom random) {
        int at = sequence.position(node);
        int before = at == 0 ? 0 : sequence.boundary(at - 1, -1);
        int after = sequence.boundary(at, 1);
        int stride = 1 + sequence.size() / MAX_DISTANT_PLACES;
        bestRise = -MIN_GAIN;
        for (int place = random.nextInt(stride); at > 0 && place < sequence.size() + stride; place += stride) {
            int leg = sequence.boundary(Math.min(place, sequence.size() - 1), 1);
            if (leg < before || leg > after) {
                tryAt(before, after, leg, best);
            }
        }
        return bestRise < -MIN_GAIN;
    }

    /** Tries the stretch between two legs in other legs. */
    private void scan(int node, int before, int after, boolean wholeGroup, KOptMove best) {
        for (int direction = 1; direction >= -1; direction -= 2) {
            int leg = direction > 0 ? after : before;
            for (int tried = 0, failures = 0; failures < MAX_FAILURES; tried++) {
                int next = Math.max(0, Math.min(sequence.size() - 1, leg + direction * (1 + tried / STRIDE_DIVISOR)));
                next = wholeGroup ? sequence.boundary(next, direction) : next;
                if (next == leg) {
                    break;
                }
                leg = next;
                double rise = tryAt(before, after, leg, best);
                if (rise == Constraint.BROKEN) {
                    break;
                }
                failures += rise == Double.MAX_VALUE ? 1 : 0;
            }
        }
        for (int near : candidates.of(node, -1)) {
            int leg = wholeGroup ? sequence.boundary(sequence.position(near), 1) : sequence.position(near);
            if ((leg < before || leg > after) && wholeGroup != (groups.of(near) == groups.of(node))) {
                tryAt(before, after, leg, best);
            }
        }
    }

    private double tryAt(int before, int after, int leg, KOptMove best) {
        cuts[0] = leg < before ? leg : before;
        cuts[1] = leg < before ? before : after;
        cuts[2] = leg < before ? after : leg;
        trial.setSwap(cuts, cuts.length, 0);
        double rise = tour.rise(trial, bestRise);
        if (rise < bestRise) {
            bestRise = rise;
            best.setSwap(cuts, cuts.length, 0);
        }
        return rise;
    }
}
