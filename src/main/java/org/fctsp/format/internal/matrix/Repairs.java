package org.fctsp.format.internal.matrix;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fctsp.problem.Costs;
import org.fctsp.problem.internal.HalfMatrix;

/**
 * Repairs what a matrix's file surely does not mean, with a warning for each kind. A JSON request is never repaired.
 */
final class Repairs {
    /** OSRM gives a cost just under 0 between neighbours. -1 itself often means no route. */
    private static final double MIN_NEGLIGIBLE_COST = -1;

    private static final double MIN_STAND_IN = 9999;
    private static final double ALWAYS_STAND_IN = 1e15;
    /** How many times the costliest ordinary leg a stand-in for "no route" must be. */
    private static final double MIN_STAND_IN_RATIO = 4;

    private static final int[] INTEGER_BITS = {15, 16, 31, 32};

    private Repairs() {}

    static void apply(double[][] matrix, MatrixContext context) {
        if (!context.options().raw()) {
            raiseNegatives(matrix, context);
            forbidStandIns(matrix, context);
        }
        if (willMirror(matrix, context)) {
            mirror(matrix, context);
        }
    }

    static boolean willMirror(double[][] matrix, MatrixContext context) {
        return !context.options().raw() && HalfMatrix.isHalf(matrix.length, (from, to) -> matrix[from][to]);
    }

    private static void raiseNegatives(double[][] matrix, MatrixContext context) {
        Legs legs = replace(matrix, cost -> cost < 0 && cost > MIN_NEGLIGIBLE_COST, 0);
        if (legs.count() > 0) {
            context.warn("The matrix has a cost just under 0 for " + legs.describe(context) + ", which is read as 0.");
        }
    }

    private static void forbidStandIns(double[][] matrix, MatrixContext context) {
        double costliest = Stream.of(matrix)
                .flatMapToDouble(DoubleStream::of)
                .filter(cost -> !Double.isNaN(cost) && !looksLikeStandIn(cost))
                .max()
                .orElse(0);
        DoublePredicate standsIn = cost -> cost != Costs.FORBIDDEN
                && cost > (costliest > 0 ? MIN_STAND_IN_RATIO * costliest : Integer.MAX_VALUE - 1)
                && looksLikeStandIn(cost);
        Legs legs = replace(matrix, standsIn, Costs.FORBIDDEN);
        if (legs.count() > 0) {
            context.warn("The matrix has a huge cost for " + legs.describe(context)
                    + ", which is read as no route; --raw-matrix keeps it.");
        }
    }

    /** 99999, a power of ten, or the largest integer of some type, perhaps in tenths or thousandths. */
    private static boolean looksLikeStandIn(double cost) {
        if (cost < MIN_STAND_IN || cost >= ALWAYS_STAND_IN) {
            return cost >= ALWAYS_STAND_IN;
        }
        double power = Math.pow(10, Math.rint(Math.log10(cost)));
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

    private static Legs replace(double[][] matrix, DoublePredicate test, double value) {
        Legs legs = Legs.where(matrix.length, (from, to) -> test.test(matrix[from][to]));
        for (int from = 0; from < matrix.length && legs.count() > 0; from++) {
            double[] row = matrix[from];
            Arrays.setAll(row, to -> test.test(row[to]) ? value : row[to]);
        }
        return legs;
    }

    private static void mirror(double[][] matrix, MatrixContext context) {
        Legs zeros = Legs.where(matrix.length, (from, to) -> matrix[from][to] == 0);
        double blank = 2 * zeros.count()
                        > Legs.where(matrix.length, (from, to) -> !HalfMatrix.isFilled(matrix[from][to]))
                                .count()
                ? 0
                : Costs.FORBIDDEN;
        for (int from = 0; from < matrix.length; from++) {
            for (int to = 0; to < from; to++) {
                double cost = matrix[from][to] == blank || HalfMatrix.isFilled(matrix[to][from])
                        ? matrix[to][from]
                        : matrix[from][to];
                matrix[from][to] = cost;
                matrix[to][from] = cost;
            }
        }
        context.warn("Only half of the matrix is filled in, "
                + "so each leg is taken to cost the same both ways; --raw-matrix keeps it as it is.");
    }
}
