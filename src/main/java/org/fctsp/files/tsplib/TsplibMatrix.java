package org.fctsp.files.tsplib;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fctsp.problem.RequestException;

/** TSPLIB's matrix layouts. */
final class TsplibMatrix {
    private static final Pattern TRIANGLE = Pattern.compile("(UPPER|LOWER)(_DIAG)?_(ROW|COL)");

    private TsplibMatrix() {}

    static double[][] read(List<TsplibFile.Row> rows, String layout, int size) {
        Matcher triangle = TRIANGLE.matcher(layout);
        boolean full = layout.equals("FULL_MATRIX");
        if (!full && !triangle.matches()) {
            throw RequestException.malformed("EDGE_WEIGHT_FORMAT " + RequestException.quote(layout)
                    + " is not supported; give FULL_MATRIX, or a triangle such as UPPER_ROW.");
        }
        // One triangle by columns lists the same costs as the other by rows.
        boolean upper =
                !full && triangle.group(1).equals("UPPER") == triangle.group(3).equals("ROW");
        int diagonal = full || triangle.group(2) != null ? 1 : 0;
        long wanted = full ? (long) size * size : (long) size * (size - 1 + 2 * diagonal) / 2;
        double[] values = rows.stream()
                .flatMapToDouble(row -> row.cells().stream().mapToDouble(row::number))
                .toArray();
        if (values.length != wanted) {
            throw RequestException.malformed("EDGE_WEIGHT_SECTION has " + values.length + " costs, but " + layout
                    + " for " + size + " stops needs " + wanted + "; check that the file is whole.");
        }
        double[][] matrix = new double[size][size];
        int next = 0;
        for (int from = 0; from < size; from++) {
            int end = full || upper ? size : from + diagonal;
            for (int to = upper ? from + 1 - diagonal : 0; to < end; to++) {
                matrix[from][to] = values[next++];
                if (!full) {
                    matrix[to][from] = matrix[from][to];
                }
            }
        }
        return matrix;
    }
}
