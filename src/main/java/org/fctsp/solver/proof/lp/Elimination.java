package org.fctsp.solver.proof.lp;

import java.util.Arrays;

/** Gaussian elimination of a sparse square matrix, with Markowitz's choice of pivots. */
final class Elimination {
    /** A pivot must be at least this share of the largest entry in its column. */
    private static final double THRESHOLD = 0.1;

    private static final double MIN_PIVOT = 1e-7;
    private static final double ZERO = 1e-12;
    private static final int COLUMNS_TRIED = 3;

    // By step: where its pivot was, and its value.
    int[] pivotRows = {};
    int[] pivotColumns = {};
    double[] pivots = {};

    /** By step, the rest of the pivot's row. */
    final SparseVectors upper = new SparseVectors();
    /** The multiples of a pivot's row that were taken from other rows, for each step that had any. */
    final SparseVectors lower = new SparseVectors();

    int[] lowerRows = {};
    long work;

    // What is left of each row. Its length is -1 once it has had its pivot.
    private int[][] rowColumns = {};
    private double[][] rowValues = {};
    private int[] rowLength = {};

    /** The rows that have had an entry in each column. */
    private int[][] columnRows = {};

    private int[] columnLength = {};
    /** How many of those are left; -1 once the column has had its pivot. */
    private int[] columnCount = {};

    private int[] openColumns = {};
    private int openCount;
    /** Columns with one entry left, and as complements such rows. Some may be out of date. */
    private int[] singletons = {};

    private int singletonCount;
    /** By column, one more than its place in the row that is being changed. */
    private int[] place = {};

    private int steps;
    private int bestRow;
    private int bestColumn;
    private long bestFill;

    /** Begins a matrix of zeros. */
    void clear(int size) {
        if (size > pivots.length) {
            allocate(size + size / 4);
        }
        Arrays.fill(rowLength, 0, size, 0);
        Arrays.fill(columnLength, 0, size, 0);
        Arrays.fill(columnCount, 0, size, 0);
        upper.truncate(0);
        lower.truncate(0);
        openCount = size;
        singletonCount = 0;
        steps = 0;
    }

    private void allocate(int size) {
        pivotRows = new int[size];
        pivotColumns = new int[size];
        pivots = new double[size];
        lowerRows = new int[size];
        rowColumns = new int[size][8];
        rowValues = new double[size][8];
        rowLength = new int[size];
        columnRows = new int[size][8];
        columnLength = new int[size];
        columnCount = new int[size];
        openColumns = new int[size];
        singletons = new int[4 * size];
        place = new int[size];
    }

    void add(int row, int column, double value) {
        if (rowLength[row] == rowColumns[row].length) {
            rowColumns[row] = Arrays.copyOf(rowColumns[row], 2 * rowLength[row]);
            rowValues[row] = Arrays.copyOf(rowValues[row], 2 * rowLength[row]);
        }
        if (columnLength[column] == columnRows[column].length) {
            columnRows[column] = Arrays.copyOf(columnRows[column], 2 * columnLength[column]);
        }
        rowColumns[row][rowLength[row]] = column;
        rowValues[row][rowLength[row]++] = value;
        columnRows[column][columnLength[column]++] = row;
        columnCount[column]++;
        work++;
    }

    /** Returns the rank, which is how many steps were made. */
    int run() {
        for (int i = 0; i < openCount; i++) {
            openColumns[i] = i;
            noteSingleton(rowLength[i] == 1, ~i);
        }
        for (int i = 0; i < openCount; i++) {
            noteSingleton(columnCount[i] == 1, i);
        }
        while (findSingleton() || findLeastFill()) {
            pivot(bestRow, bestColumn);
        }
        return steps;
    }

    boolean hasPivotInRow(int row) {
        return rowLength[row] < 0;
    }

    boolean hasPivotInColumn(int column) {
        return columnCount[column] < 0;
    }

    private void noteSingleton(boolean isOne, int entry) {
        if (isOne && singletonCount < singletons.length) {
            singletons[singletonCount++] = entry;
        }
    }

    private boolean findSingleton() {
        bestFill = Long.MAX_VALUE;
        while (singletonCount > 0 && bestFill > 0) {
            int entry = singletons[--singletonCount];
            if (entry >= 0 ? columnCount[entry] == 1 : rowLength[~entry] == 1) {
                tryColumn(entry >= 0 ? entry : rowColumns[~entry][0]);
            }
        }
        return bestFill == 0;
    }

    private boolean findLeastFill() {
        int least = Integer.MAX_VALUE;
        int kept = 0;
        for (int i = 0; i < openCount; i++) {
            int count = columnCount[openColumns[i]];
            if (count > 0) {
                openColumns[kept++] = openColumns[i];
                least = Math.min(least, count);
            }
        }
        openCount = kept;
        work += kept;
        bestFill = Long.MAX_VALUE;
        for (int i = 0, tried = 0; i < openCount && tried < COLUMNS_TRIED; i++) {
            if (columnCount[openColumns[i]] == least) {
                tryColumn(openColumns[i]);
                tried++;
            }
        }
        for (int i = 0; i < openCount && bestFill == Long.MAX_VALUE; i++) {
            tryColumn(openColumns[i]);
        }
        return bestFill < Long.MAX_VALUE;
    }

    private void tryColumn(int column) {
        int[] rows = columnRows[column];
        double least = MIN_PIVOT;
        for (int i = 0; i < columnLength[column] && columnCount[column] > 1; i++) {
            least = Math.max(least, THRESHOLD * magnitude(rows[i], column));
        }
        for (int i = 0; i < columnLength[column]; i++) {
            long fill = (rowLength[rows[i]] - 1L) * (columnCount[column] - 1);
            if (fill < bestFill && magnitude(rows[i], column) >= least) {
                bestFill = fill;
                bestRow = rows[i];
                bestColumn = column;
            }
        }
    }

    private double magnitude(int row, int column) {
        return hasPivotInRow(row) ? 0 : Math.abs(rowValues[row][find(row, column)]);
    }

    private int find(int row, int column) {
        int[] columns = rowColumns[row];
        int at = 0;
        while (columns[at] != column) {
            at++;
        }
        work += at;
        return at;
    }

    /** Takes the entry out of its row. */
    private double remove(int row, int column) {
        int at = find(row, column);
        int last = --rowLength[row];
        double value = rowValues[row][at];
        rowColumns[row][at] = rowColumns[row][last];
        rowValues[row][at] = rowValues[row][last];
        return value;
    }

    private void pivot(int row, int column) {
        pivots[steps] = remove(row, column);
        pivotRows[steps] = row;
        pivotColumns[steps] = column;
        for (int at = 0; at < rowLength[row]; at++) {
            int other = rowColumns[row][at];
            if (Math.abs(rowValues[row][at]) > ZERO) {
                upper.add(other, rowValues[row][at]);
            }
            noteSingleton(--columnCount[other] == 1, other);
        }
        upper.close();
        rowLength[row] = -1;
        int entriesBefore = lower.entryCount();
        for (int i = 0; i < columnLength[column]; i++) {
            int other = columnRows[column][i];
            if (!hasPivotInRow(other)) {
                subtractPivotRow(other, remove(other, column) / pivots[steps]);
                noteSingleton(rowLength[other] == 1, ~other);
            }
        }
        if (lower.entryCount() > entriesBefore) {
            lowerRows[lower.count()] = row;
            lower.close();
        }
        columnCount[column] = -1;
        steps++;
    }

    private void subtractPivotRow(int row, double multiple) {
        if (Math.abs(multiple) <= ZERO) {
            return;
        }
        lower.add(row, multiple);
        int length = upper.length(steps) == 0 ? 0 : rowLength[row];
        for (int at = 0; at < length; at++) {
            place[rowColumns[row][at]] = at + 1;
        }
        for (int at = upper.starts[steps]; at < upper.starts[steps + 1]; at++) {
            int column = upper.indices[at];
            if (place[column] > 0) {
                rowValues[row][place[column] - 1] -= multiple * upper.values[at];
            } else {
                add(row, column, -multiple * upper.values[at]);
            }
        }
        for (int at = 0; at < length; at++) {
            place[rowColumns[row][at]] = 0;
        }
        work += 2L * length + upper.length(steps);
    }
}
