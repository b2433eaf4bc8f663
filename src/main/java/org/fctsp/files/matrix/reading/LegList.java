package org.fctsp.files.matrix.reading;

import static org.fctsp.problem.RequestException.malformed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fctsp.format.Plain;
import org.fctsp.format.doubts.SomeLegs;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Names;
import org.fctsp.problem.matrix.NoRoute;

/** Gathers legs that come one by one into a matrix. One that never comes is forbidden. */
public final class LegList {
    private final MatrixContext context;
    /**
     * A row is made when it is first needed, so that a short file for many stops fails before it takes their square.
     */
    private final Map<Integer, double[]> rows = new HashMap<>();

    private final BitSet named = new BitSet();

    public LegList(MatrixContext context) {
        this.context = context;
    }

    private double[] row(int from) {
        return rows.computeIfAbsent(
                from,
                unused -> DoubleStream.generate(() -> Double.NaN)
                        .limit(context.size())
                        .toArray());
    }

    public void add(int from, int to, double cost) {
        double earlier = row(from)[to];
        if (!Double.isNaN(earlier) && earlier != cost && from != to) {
            throw malformed("The leg " + context.leg(from, to) + " is given twice, as " + Plain.number(earlier, 9)
                    + " and " + Plain.number(cost, 9) + "; keep one.");
        }
        row(from)[to] = cost;
        named.set(from);
        named.set(to);
    }

    public double[][] toMatrix() {
        int size = context.size();
        if (named.cardinality() < size) {
            throw malformed("The matrix has no leg for "
                    + Names.of(IntStream.range(0, size)
                            .filter(stop -> !named.get(stop))
                            .mapToObj(context.draft().stops().ids()::get)
                            .toList())
                    + "; add some, or remove those stops.");
        }
        double[][] matrix = IntStream.range(0, size).mapToObj(this::row).toArray(double[][]::new);
        SomeLegs missing = SomeLegs.where(size, (from, to) -> Double.isNaN(matrix[from][to]));
        for (double[] row : matrix) {
            Arrays.setAll(row, to -> Double.isNaN(row[to]) ? Costs.FORBIDDEN : row[to]);
        }
        if (missing.count() > 0 && !context.willMirror(matrix)) {
            context.warn("The matrix leaves out " + missing.describe(context.ids()) + ", which is " + NoRoute.READ_AS
                    + "; add any that can be driven.");
        }
        return matrix;
    }
}
