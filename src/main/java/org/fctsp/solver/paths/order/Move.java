package org.fctsp.solver.paths.order;

/**
 * A proposed order: the positions up to the first cut, then the stretches between the cuts, then the positions after the last.
 */
final class Move {
    static final int MAX_CUTS = 4;

    /** The first and last position of each stretch, in their new order. A reversed one runs downwards. */
    private final int[] ends = new int[2 * MAX_CUTS];

    private final int[] cuts = new int[MAX_CUTS];
    private final int[] mates = new int[2 * MAX_CUTS];
    private int count;
    private int lastCut;

    /**
     * Lays out a sequential move: its positions 2i and 2i + 1 are the ends of a cut leg, and each odd one is joined to
     * the one after it, cyclically. Returns whether that makes one cycle.
     */
    boolean setSequential(int[] positions, int cutCount) {
        for (int i = 0; i < cutCount; i++) {
            int cut = Math.min(positions[2 * i], positions[2 * i + 1]);
            int rank = i;
            for (; rank > 0 && cuts[rank - 1] >= cut; rank--) {
                if (cuts[rank - 1] == cut) {
                    return false;
                }
                cuts[rank] = cuts[rank - 1];
            }
            cuts[rank] = cut;
        }
        for (int i = 0; i < cutCount; i++) {
            int from = side(positions, 2 * i + 1);
            int to = side(positions, i + 1 == cutCount ? 0 : 2 * i + 2);
            mates[from] = to;
            mates[to] = from;
        }
        count = 0;

        lastCut = cuts[cutCount - 1];
        for (int side = mates[0]; side != 2 * cutCount - 1; count++) {
            int far = side % 2 == 1 ? side + 1 : side - 1;
            ends[2 * count] = cuts[side / 2] + side % 2;
            ends[2 * count + 1] = cuts[far / 2] + far % 2;
            side = mates[far];
        }
        return count == cutCount - 1;
    }

    /** Side 2r is just before the cut of rank r, and side 2r + 1 just after it. */
    private int side(int[] positions, int index) {
        int cut = Math.min(positions[index], positions[index ^ 1]);
        int rank = 0;
        while (cuts[rank] != cut) {
            rank++;
        }
        return 2 * rank + positions[index] - cut;
    }

    /** The stretches between the given cuts, last first, each of them reversed if its bit is set. */
    void setSwap(int[] sortedCuts, int cutCount, int reversedBits) {
        System.arraycopy(sortedCuts, 0, cuts, 0, cutCount);
        count = cutCount - 1;

        lastCut = cuts[count];
        for (int i = 0; i < count; i++) {
            int flip = (reversedBits >> i) & 1;
            ends[2 * i + flip] = cuts[count - 1 - i] + 1;
            ends[2 * i + 1 - flip] = cuts[count - i];
        }
    }

    /** The last position that stays in front. */
    int firstCut() {
        return cuts[0];
    }

    /** The position before those that stay behind. */
    int lastCut() {
        return lastCut;
    }

    int stretchCount() {
        return count;
    }

    int from(int stretch) {
        return ends[2 * stretch];
    }

    int to(int stretch) {
        return ends[2 * stretch + 1];
    }
}
