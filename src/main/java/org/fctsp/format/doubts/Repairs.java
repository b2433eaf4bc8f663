package org.fctsp.format.doubts;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.fctsp.format.Plain;
import org.fctsp.problem.Costs;
import org.fctsp.problem.matrix.HalfMatrix;
import org.fctsp.problem.matrix.NoRoute;

/** Repairs what a matrix surely does not mean, with a warning for each kind. */
public final class Repairs {
    /** OSRM gives a cost just under 0 between neighbours. -1 itself often means no route. */
    private static final double MIN_NEGLIGIBLE_COST = -1;

    /** Ends a warning of a repair. A stored matrix is shared by all requests, so none can overrule its repairs. */
    public static final String HOW_TO_KEEP = "; --as-given keeps it.";

    private Repairs() {}

    /**
     * A matrix that is not square is left for the check that refuses it.
     *
     * @param isFile whether a forbidden leg may be an empty cell, and so part of a half that was left out
     * @param keepsHugeCosts whether none of them stands for "no route"
     */
    public static void apply(
            double[][] matrix, List<String> ids, boolean isFile, boolean keepsHugeCosts, Doubts doubts) {
        if (matrix.length == ids.size() && Stream.of(matrix).allMatch(row -> row.length == matrix.length)) {
            if (!keepsHugeCosts) {
                forbidStandIns(matrix, ids, doubts);
            }
            if (isHalf(matrix)) {
                mirror(matrix, isFile, doubts);
            }
        }
    }

    public static boolean isHalf(double[][] matrix) {
        return HalfMatrix.isHalf(matrix.length, (from, to) -> matrix[from][to]);
    }

    /** For an engine's reply. In a request, a negative cost is an error. */
    public static void raiseNegatives(double[][] matrix, List<String> ids, Doubts doubts) {
        SomeLegs legs = replace(matrix, cost -> cost < 0 && cost > MIN_NEGLIGIBLE_COST, 0);
        if (legs.count() > 0) {
            doubts.warn("The matrix has a cost just under 0 for " + legs.describe(ids) + ", which is read as 0.");
        }
    }

    private static void forbidStandIns(double[][] matrix, List<String> ids, Doubts doubts) {
        double largest = 0;
        for (int from = 0; from < matrix.length; from++) {
            for (int to = 0; to < matrix.length; to++) {
                double cost = matrix[from][to];
                largest = cost > largest && cost != Costs.FORBIDDEN && from != to ? cost : largest;
            }
        }
        if (!NoRoute.looksLikeStandIn(largest)) {
            return;
        }
        NoRoute noRoute = new NoRoute(matrix.length, (from, to) -> from == to ? 0 : matrix[from][to]);
        SomeLegs legs = SomeLegs.where(matrix.length, (from, to) -> noRoute.isStandIn(matrix[from][to]));
        if (legs.count() > 0) {
            double first = matrix[legs.firstFrom()][legs.firstTo()];
            replace(matrix, noRoute::isStandIn, Costs.FORBIDDEN);
            doubts.warn("The matrix has the huge cost " + (first < 1e19 ? Plain.number(first, 9) : first) + " for "
                    + legs.describe(ids) + ", which is " + NoRoute.READ_AS + HOW_TO_KEEP);
        }
    }

    private static SomeLegs replace(double[][] matrix, DoublePredicate test, double value) {
        SomeLegs legs = SomeLegs.where(matrix.length, (from, to) -> test.test(matrix[from][to]));
        for (int from = 0; from < matrix.length && legs.count() > 0; from++) {
            double[] row = matrix[from];
            Arrays.setAll(row, to -> test.test(row[to]) ? value : row[to]);
        }
        return legs;
    }

    private static void mirror(double[][] matrix, boolean isFile, Doubts doubts) {
        long zeros = SomeLegs.where(matrix.length, (from, to) -> matrix[from][to] == 0)
                .count();
        long blanks = SomeLegs.where(matrix.length, (from, to) -> !HalfMatrix.isFilled(matrix[from][to]))
                .count();
        double blank = 2 * zeros > blanks ? 0 : Costs.FORBIDDEN;
        if (blank == Costs.FORBIDDEN && !isFile) {
            doubts.raise(
                    "/matrix",
                    "Only half of the matrix is filled in, and null forbids the other half; if each leg costs the same both ways, fill that in.");
            return;
        }
        for (int from = 0; from < matrix.length; from++) {
            for (int to = 0; to < from; to++) {
                double cost = matrix[from][to] == blank || HalfMatrix.isFilled(matrix[to][from])
                        ? matrix[to][from]
                        : matrix[from][to];
                matrix[from][to] = cost;
                matrix[to][from] = cost;
            }
        }
        doubts.warn(
                "Only half of the matrix is filled in, so each leg is taken to cost the same both ways" + HOW_TO_KEEP);
    }
}
