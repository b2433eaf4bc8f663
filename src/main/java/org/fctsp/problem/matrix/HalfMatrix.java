package org.fctsp.problem.matrix;

import java.util.stream.IntStream;
import org.fctsp.problem.Costs;

/** Spots a matrix in which only one triangle was filled in, in any order of the stops. */
public final class HalfMatrix {
    /** Of the pairs. The rest may be at one address. */
    private static final double MIN_FILLED_SHARE = 0.8;

    private HalfMatrix() {}

    public static boolean isFilled(double cost) {
        return cost > 0 && cost != Costs.FORBIDDEN;
    }

    /** Costs that may not have been checked yet. */
    public interface Entries {
        double cost(int from, int to);
    }

    public static boolean isHalf(int size, Entries costs) {
        long filled = 0;
        boolean[] leaves = new boolean[size];
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < from; to++) {
                boolean there = isFilled(costs.cost(from, to));
                boolean back = isFilled(costs.cost(to, from));
                if (there && back) {
                    return false;
                }
                filled += there || back ? 1 : 0;
                leaves[from] |= there;
                leaves[to] |= back;
            }
        }
        // A triangle has an empty row, which a network of one-way streets does not.
        return size > 2
                && filled >= MIN_FILLED_SHARE * size * (size - 1) / 2
                && IntStream.range(0, size).anyMatch(stop -> !leaves[stop]);
    }
}
