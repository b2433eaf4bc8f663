package org.fctsp.solver.network;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Seeded shuffles of primitive arrays. */
public final class Shuffle {
    private Shuffle() {}

    public static int[] permutation(int size, SplittableRandom random) {
        int[] values = new int[size];
        Arrays.setAll(values, i -> i);
        range(values, 0, size, random);
        return values;
    }

    public static void range(int[] values, int from, int to, SplittableRandom random) {
        for (int i = to - 1; i > from; i--) {
            swap(values, i, random.nextInt(from, i + 1));
        }
    }

    public static void swap(int[] values, int i, int j) {
        int swapped = values[i];
        values[i] = values[j];
        values[j] = swapped;
    }
}
