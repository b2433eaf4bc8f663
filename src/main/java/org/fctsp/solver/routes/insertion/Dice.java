package org.fctsp.solver.routes.insertion;

import java.util.SplittableRandom;
import org.fctsp.solver.network.Shuffle;

/** Seeded random numbers for the hot loops, where a division for each would show. */
public final class Dice {
    private SplittableRandom random = new SplittableRandom(0);

    public void seed(long seed) {
        random = new SplittableRandom(seed);
    }

    /** From 0 up to 1. */
    public double next() {
        return random.nextDouble();
    }

    /** From 0 to one below the bound. */
    public int below(int bound) {
        return (int) (((random.nextLong() >>> Integer.SIZE) * bound) >>> Integer.SIZE);
    }

    public boolean chance(double share) {
        return random.nextDouble() < share;
    }

    public void shuffle(int[] values) {
        Shuffle.range(values, 0, values.length, random);
    }
}
