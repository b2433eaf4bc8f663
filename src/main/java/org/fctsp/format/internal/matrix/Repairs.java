package org.fctsp.format.internal.matrix;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.fctsp.problem.Costs;
import org.fctsp.problem.internal.HalfMatrix;
import org.fctsp.problem.internal.NoRoute;

/**
 * Repairs what a matrix's file surely does not mean, with a warning for each kind. A JSON request is never repaired.
 */
final class Repairs {
    /** OSRM gives a cost just under 0 between neighbours. -1 itself often means no route. */
    private static final double MIN_NEGLIGIBLE_COST = -1;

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
        NoRoute noRoute = new NoRoute(matrix.length, (from, to) -> matrix[from][to]);
        Legs legs = replace(matrix, noRoute::isStandIn, Costs.FORBIDDEN);
        if (legs.count() > 0) {
            context.warn("The matrix has a huge cost for " + legs.describe(context) + ", which is read as no route"
                    + context.withFlags("; --raw-matrix keeps it."));
        }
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
        context.warn("Only half of the matrix is filled in, " + "so each leg is taken to cost the same both ways"
                + context.withFlags("; --raw-matrix keeps it as it is."));
    }
}
