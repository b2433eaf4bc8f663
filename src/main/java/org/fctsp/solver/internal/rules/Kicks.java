package org.fctsp.solver.internal.rules;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.fctsp.solver.internal.order.KOptMove;
import org.fctsp.solver.network.Groups;

/** Random swaps of stretches that keep the hard rules, and add little to the soft ones' penalty. */
final class Kicks {

    private static final int ATTEMPTS = 20;
    private static final int MAX_STRETCH = 30;
    private static final double NEAR_SHARE = 0.5;
    private static final double GROUP_SHARE = 0.6;
    private static final double REVERSAL_SHARE = 0.05;
    private static final double FAULT_SHARE = 0.5;

    private final PenalisedTour tour;
    private final Sequence sequence;
    private final Candidates candidates;
    private final Descent descent;
    private final KOptMove move = new KOptMove();
    private final int[] cuts = new int[4];
    private int count;

    Kicks(PenalisedTour tour, Candidates candidates, Descent descent) {
        this.tour = tour;
        this.candidates = candidates;
        this.descent = descent;
        sequence = tour.sequence();
    }

    /** A leg to kick at: often one shortly before a fault, since a delay has its cause there. */
    int chooseLeg(SplittableRandom random) {
        if (tour.penalty() == 0 || random.nextDouble() >= FAULT_SHARE) {
            return random.nextInt(sequence.size());
        }
        int fault = tour.faultyPosition(random);
        descent.activate(sequence.node(fault));
        return Math.max(0, fault - stride(fault, random));
    }

    /** Makes the first of some random moves near the leg that adds no more than so much to the value. */
    void kick(int leg, double maxRise, SplittableRandom random) {
        Groups groups = sequence.network().groups();
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            boolean wholeGroups = groups.size(groups.of(sequence.node(leg))) < 3 || random.nextDouble() < GROUP_SHARE;
            count = 0;
            if (random.nextDouble() < NEAR_SHARE) {
                cutNearInSpace(leg, wholeGroups, random);
            } else {
                cutNearInOrder(leg, wholeGroups, random);
            }
            int reversed = count == 2 ? 1 : 0;
            for (int stretch = 0; stretch < count - 1 && candidates.reverses(); stretch++) {
                reversed |= random.nextDouble() < REVERSAL_SHARE ? 1 << stretch : 0;
            }
            if (count > 1) {
                move.setSwap(cuts, count, reversed);
                if (tour.rise(move, maxRise) < maxRise) {
                    descent.apply(move);
                    return;
                }
            }
        }
    }

    private void cutNearInSpace(int leg, boolean wholeGroups, SplittableRandom random) {
        Groups groups = sequence.network().groups();
        int node = sequence.node(leg);
        for (int step = 0; step < 3 * cuts.length && count < cuts.length; step++) {
            int side = random.nextBoolean() ? 1 : -1;
            int at = Math.max(0, sequence.position(node) + Math.min(0, side));
            addCut(wholeGroups ? sequence.boundary(at, side) : at);
            int[] near = candidates.of(node, side);
            int next = near.length == 0 ? node : near[random.nextInt(near.length)];
            node = wholeGroups || groups.of(next) == groups.of(node) ? next : node;
        }
    }

    private void cutNearInOrder(int leg, boolean wholeGroups, SplittableRandom random) {
        int direction = random.nextBoolean() ? 1 : -1;
        int at = wholeGroups ? sequence.boundary(leg, direction) : leg;
        int longest = stride(MAX_STRETCH, random);
        for (int wanted = 3 + random.nextInt(2); wanted > 0; wanted--) {
            addCut(at);
            for (int steps = 1 + random.nextInt(longest); steps > 0; steps--) {
                if (wholeGroups) {
                    at = sequence.boundary(at + direction, direction);
                } else if (at == leg || !sequence.isBoundary(at)) {
                    at = Math.max(0, Math.min(sequence.size() - 1, at + direction));
                }
            }
        }
    }

    private void addCut(int leg) {
        if (Arrays.binarySearch(cuts, 0, count, leg) < 0) {
            cuts[count++] = leg;
            Arrays.sort(cuts, 0, count);
        }
    }

    /** From 1 to about the given number, with each order of magnitude as likely as the next. */
    private static int stride(int max, SplittableRandom random) {
        return (int) Math.pow(max + 1.0, random.nextDouble());
    }
}
