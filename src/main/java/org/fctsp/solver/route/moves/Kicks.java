package org.fctsp.solver.route.moves;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Random swaps of stretches. Choose some cuts, and then take their {@link #swap}. */
public final class Kicks {
    private static final int MAX_WALK = 12;
    private static final int MAX_STRETCH = 30;

    private final Route route;
    private final Candidates candidates;
    private final int reversalPercent;
    private final Move move = new Move();
    private final int[] cuts = new int[Move.MAX_CUTS];
    private int count;

    /** So many of the stretches are also reversed. */
    public Kicks(Route route, Candidates candidates, int reversalPercent) {
        this.route = route;
        this.candidates = candidates;
        this.reversalPercent = candidates.reverses() ? reversalPercent : 0;
    }

    /** With whole groups, the nearest boundary in that direction is cut instead. */
    public int cut(int leg, int direction, boolean wholeGroups) {
        int cut = route.clamp(wholeGroups ? route.boundary(leg, direction) : leg);
        if (Arrays.binarySearch(cuts, 0, count, cut) < 0) {
            cuts[count++] = cut;
            Arrays.sort(cuts, 0, count);
        }
        return cut;
    }

    /** Cuts beside the nodes that a random walk over the candidates meets: between groups, or within the start's. */
    public void cutNearInSpace(int start, boolean wholeGroups, SplittableRandom random) {
        for (int step = 0, node = start, side = 1; step < MAX_WALK && count < cuts.length; step++) {
            int[] near = candidates.of(node, side);
            int next = near.length == 0 ? node : near[random.nextInt(near.length)];
            node = route.serves(next) && (wholeGroups || route.groupOf(next) == route.groupOf(node)) ? next : node;
            side = 1 - 2 * random.nextInt(2);
            cut(route.position(node) + Math.min(0, side), side, wholeGroups);
        }
    }

    /** Cuts the leg, and two or three more a little way along the route. */
    public void cutNearInOrder(int leg, boolean wholeGroups, SplittableRandom random) {
        int direction = random.nextBoolean() ? 1 : -1;
        // Each order of magnitude is as likely as the next.
        int longest = (int) Math.pow(MAX_STRETCH + 1.0, random.nextDouble());
        for (int wanted = 3 + random.nextInt(2), at = leg; wanted > 0; wanted--) {
            at = cut(at, direction, wholeGroups);
            for (int steps = 1 + random.nextInt(longest); steps > 0; steps--) {
                if (wholeGroups) {
                    at = route.boundary(at + direction, direction);
                } else if (at == leg || !route.isBoundary(at)) {
                    at = route.clamp(at + direction);
                }
            }
        }
    }

    /** The move that swaps the stretches between the cuts, which are then forgotten; null if they are too few. */
    public @Nullable Move swap(SplittableRandom random) {
        int cutCount = count;
        count = 0;
        if (cutCount < 2) {
            return null;
        }
        int reversed = 0;
        for (int stretch = 0; stretch < cutCount - 1; stretch++) {
            reversed |= cutCount == 2 || random.nextInt(100) < reversalPercent ? 1 << stretch : 0;
        }
        move.setSwap(cuts, cutCount, reversed);
        return move;
    }
}
