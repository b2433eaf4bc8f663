package org.fctsp.problem.matrix;

import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Costs;

/**
 * Says which of a matrix's costs stand for "no route". A cost is huge if it lies above a wide gap in the costs, or is a
 * stand-in: a number such as 99999, well above every cost that is not one.
 */
public final class NoRoute {
    /** In each warning that legs were forbidden, which a failure to find a tour then repeats. */
    public static final String READ_AS = "read as no route";

    /** Binary exponents this far apart make a ratio above 100. */
    private static final int MIN_EXPONENT_GAP = 8;

    private static final double MIN_STAND_IN = 9999;
    private static final double ALWAYS_STAND_IN = 1e15;
    private static final double MIN_STAND_IN_RATIO = 4;
    private static final int[] INTEGER_BITS = {15, 16, 31, 32};
    /** Smaller costs are real, however far they stand from the others, unless they are stand-ins. */
    private static final double MIN_SUSPECT = 99_999;

    private final int size;
    private final HalfMatrix.Entries costs;
    private final double maxBelowStandIns;
    private final double costliestOrdinary;

    /** The costs need not have been checked. */
    public NoRoute(int size, HalfMatrix.Entries costs) {
        this.size = size;
        this.costs = costs;
        double[] byExponent = costliestByExponent();
        double largest = DoubleStream.of(byExponent).max().orElseThrow();
        double real = looksLikeStandIn(largest) ? costliest(cost -> !looksLikeStandIn(cost)) : largest;
        maxBelowStandIns = real > 0 ? MIN_STAND_IN_RATIO * real : Integer.MAX_VALUE - 1;
        costliestOrdinary = Math.min(
                belowFirstGap(byExponent),
                real > 0 && isStandIn(largest) ? costliest(cost -> !isStandIn(cost)) : largest);
    }

    public static NoRoute in(CostMatrix matrix) {
        return new NoRoute(matrix.size(), matrix::cost);
    }

    /** Every allowed leg that costs more is huge. */
    public double costliestOrdinary() {
        return costliestOrdinary;
    }

    /** Whether the cost means "no route" so surely that a file may be read that way. */
    public boolean isStandIn(double cost) {
        return cost != Costs.FORBIDDEN && cost > maxBelowStandIns && looksLikeStandIn(cost);
    }

    /** Whether a tour with this leg deserves a warning. A row of nines does, even among real costs as large. */
    public boolean isSuspect(double cost) {
        return isStandIn(cost)
                || (cost >= MIN_SUSPECT
                        && (cost > costliestOrdinary
                                || (cost < ALWAYS_STAND_IN && cost + 1 == nearestPowerOfTen(cost))));
    }

    /** 99999, a power of ten, or the largest integer of some type, perhaps in tenths or thousandths. */
    public static boolean looksLikeStandIn(double cost) {
        if (cost < MIN_STAND_IN || cost >= ALWAYS_STAND_IN) {
            return cost >= ALWAYS_STAND_IN;
        }
        double power = nearestPowerOfTen(cost);
        if (cost <= power && cost >= power - 1) {
            return true;
        }
        for (int bits : INTEGER_BITS) {
            for (int divisor = 1; divisor <= (bits < 31 ? 1 : 1000); divisor *= 10) {
                if (Math.abs(cost - (double) (1L << bits) / divisor) <= 1) {
                    return true;
                }
            }
        }
        return false;
    }

    private static double nearestPowerOfTen(double cost) {
        return Math.pow(10, Math.rint(Math.log10(cost)));
    }

    private double costliest(DoublePredicate counts) {
        double costliest = 0;
        double lastRefused = Costs.FORBIDDEN;
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < size; to++) {
                double cost = costs.cost(from, to);
                if (cost > costliest && cost != lastRefused && cost != Costs.FORBIDDEN) {
                    costliest = counts.test(cost) ? cost : costliest;
                    lastRefused = costliest == cost ? lastRefused : cost;
                }
            }
        }
        return costliest;
    }

    private double[] costliestByExponent() {
        double[] costliest = new double[Double.MAX_EXPONENT - Double.MIN_EXPONENT + 2];
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < size; to++) {
                double cost = costs.cost(from, to);
                int slot = Math.getExponent(cost) - Double.MIN_EXPONENT + 1;
                if (Double.isFinite(cost) && cost > costliest[slot]) {
                    costliest[slot] = cost;
                }
            }
        }
        return costliest;
    }

    /** The legs below a gap must join most stops, or else they are the odd ones: steps within one building, say. */
    private double belowFirstGap(double[] costliestByExponent) {
        double below = 0;
        for (double cost : costliestByExponent) {
            if (cost > 0) {
                if (below > 0
                        && Math.getExponent(cost) - Math.getExponent(below) >= MIN_EXPONENT_GAP
                        && joinsMostStops(below)) {
                    break;
                }
                below = cost;
            }
        }
        return below;
    }

    private boolean joinsMostStops(double costliest) {
        int[] stops = IntStream.range(0, size).toArray();
        int componentStart = 0;
        int reached = 0;
        for (int next = 0; next < stops.length; next++) {
            if (next == reached) {
                componentStart = reached++;
            }
            for (int i = reached; i < stops.length; i++) {
                int other = stops[i];
                if (Math.min(costs.cost(stops[next], other), costs.cost(other, stops[next])) <= costliest) {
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
