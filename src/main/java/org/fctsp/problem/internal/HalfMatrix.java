package org.fctsp.problem.internal;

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

    public static boolean isHalf(double[][] rows) {
        long filled = 0;
        boolean[] leaves = new boolean[rows.length];
        for (int from = 0; from < rows.length; from++) {
            for (int to = 0; to < from; to++) {
                boolean there = isFilled(rows[from][to]);
                boolean back = isFilled(rows[to][from]);
                if (there && back) {
                    return false;
                }
                filled += there || back ? 1 : 0;
                leaves[from] |= there;
                leaves[to] |= back;
            }
        }
        // A triangle has an empty row, which a network of one-way streets does not.
        return rows.length > 2
                && filled >= MIN_FILLED_SHARE * rows.length * (rows.length - 1) / 2
                && IntStream.range(0, rows.length).anyMatch(stop -> !leaves[stop]);
    }
}
