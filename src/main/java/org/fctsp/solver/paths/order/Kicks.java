package org.fctsp.solver.paths.order;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Random swaps of stretches of groups. */
final class Kicks {
    private static final int MAX_WALK = 12;
    private static final int REVERSAL_PERCENT = 25;

    private final Route route;
    private final int[][] candidates;
    private final Move move = new Move();
    private final int[] cuts = new int[Move.MAX_CUTS];

    Kicks(Route route, int[][] candidates) {
        this.route = route;
        this.candidates = candidates;
    }

    /** Cuts beside the groups that a random walk over the candidates meets, and swaps the stretches; null if the cuts are too few. */
    @Nullable
    Move near(int start, SplittableRandom random) {
        int count = 0;
        for (int step = 0, group = start; step < MAX_WALK && count < cuts.length; step++) {
            group = candidates[group][random.nextInt(candidates[group].length)];
            int cut = route.clamp(route.position(group) - random.nextInt(2));
            if (Arrays.binarySearch(cuts, 0, count, cut) < 0) {
                cuts[count++] = cut;
                Arrays.sort(cuts, 0, count);
            }
        }
        if (count < 2) {
            return null;
        }
        int reversed = 0;
        for (int stretch = 0; stretch < count - 1; stretch++) {
            reversed |= count == 2 || random.nextInt(100) < REVERSAL_PERCENT ? 1 << stretch : 0;
        }
        move.setSwap(cuts, count, reversed);
        return move;
    }
}
