package org.fctsp.problem.internal;

import java.util.stream.IntStream;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Costs;

/** Finds the costs that stand far above the rest of a matrix, as the huge numbers that mean "no route" do. */
public final class Outliers {
    /** Binary exponents this far apart make a ratio above 100. */
    private static final int MIN_EXPONENT_GAP = 8;

    private Outliers() {}

    /**
     * The costliest leg below the first wide gap in the costs, or the costliest of all if there is no gap. The legs
     * below a gap must join most stops, or else they are the odd ones: steps within one building, say.
     */
    public static double costliestOrdinary(CostMatrix matrix) {
        double[] costliestByExponent = new double[Double.MAX_EXPONENT - Double.MIN_EXPONENT + 2];
        for (int from = 0; from < matrix.size(); from++) {
            for (int to = 0; to < matrix.size(); to++) {
                double cost = matrix.cost(from, to);
                int slot = Math.getExponent(cost) - Double.MIN_EXPONENT + 1;
                if (cost != Costs.FORBIDDEN && cost > costliestByExponent[slot]) {
                    costliestByExponent[slot] = cost;
                }
            }
        }
        double below = 0;
        for (double cost : costliestByExponent) {
            if (cost > 0) {
                if (below > 0
                        && Math.getExponent(cost) - Math.getExponent(below) >= MIN_EXPONENT_GAP
                        && joinsMostStops(matrix, below)) {
                    break;
                }
                below = cost;
            }
        }
        return below;
    }

    private static boolean joinsMostStops(CostMatrix matrix, double costliest) {
        int[] stops = IntStream.range(0, matrix.size()).toArray();
        int componentStart = 0;
        int reached = 0;
        for (int next = 0; next < stops.length; next++) {
            if (next == reached) {
                componentStart = reached++;
            }
            for (int i = reached; i < stops.length; i++) {
                int other = stops[i];
                if (Math.min(matrix.cost(stops[next], other), matrix.cost(other, stops[next])) <= costliest) {
                    stops[i] = stops[reached];
                    stops[reached++] = other;
                }
            }
            if (2 * (reached - componentStart) > stops.length) {
                return true;
            }
        }
        return false;
    }
}
