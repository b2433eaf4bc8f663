package org.fctsp.solver.proof.lp;

import java.util.Arrays;

/**
 * Solves with a simplex basis: its LU factors, and after those an eta vector for each pivot (Dantzig and Orchard-Hays's
 * product form). Pivots are undone by dropping their vectors.
 */
final class BasisInverse {
    static final double ZERO = 1e-11;

    final Elimination factors = new Elimination();

    private final SparseVectors upperColumns = new SparseVectors();
    private final SparseVectors etas = new SparseVectors();
    private int[] etaPositions = new int[64];
    private double[] etaPivots = new double[etaPositions.length];
    private int size;
    private long work;

    /** Takes up the factors, which must be of full rank. */
    void start(int newSize) {
        size = newSize;
        upperColumns.transpose(factors.upper, size);
        etas.truncate(0);
    }

    long work() {
        return work + factors.work;
    }

    int updateCount() {
        return etas.count();
    }

    /** Undoes all but so many. */
    void keepUpdates(int count) {
        etas.truncate(count);
    }

    /** The position gets a new column, which is given as solved for. */
    void update(int position, double[] column) {
        int count = etas.count();
        if (count == etaPositions.length) {
            etaPositions = Arrays.copyOf(etaPositions, 2 * count);
            etaPivots = Arrays.copyOf(etaPivots, 2 * count);
        }
        etaPositions[count] = position;
        etaPivots[count] = column[position];
        for (int i = 0; i < size; i++) {
            if (Math.abs(column[i]) > ZERO && i != position) {
                etas.add(i, column[i]);
            }
        }
        etas.close();
    }

    /** FTRAN: from a vector by row, which is used up, to one by position. */
    void solve(double[] byRow, double[] byPosition) {
        long done = 2L * size;
        for (int i = 0; i < factors.lower.count(); i++) {
            double value = byRow[factors.lowerRows[i]];
            done += value == 0 ? 1 : factors.lower.addTo(byRow, i, -value);
        }
        int[] rows = factors.pivotRows;
        for (int step = size - 1; step >= 0; step--) {
            int position = factors.pivotColumns[step];
            double value = byRow[rows[step]];
            byPosition[position] = 0;
            if (Math.abs(value) > ZERO * ZERO) {
                value /= factors.pivots[step];
                byPosition[position] = value;
                for (int at = upperColumns.starts[position]; at < upperColumns.starts[position + 1]; at++) {
                    byRow[rows[upperColumns.indices[at]]] -= value * upperColumns.values[at];
                }
                done += upperColumns.length(position);
            }
        }
        for (int i = 0; i < etas.count(); i++) {
            double value = byPosition[etaPositions[i]] / etaPivots[i];
            byPosition[etaPositions[i]] = value;
            done += Math.abs(value) > ZERO ? etas.addTo(byPosition, i, -value) : 1;
        }
        work += done;
    }

    /** BTRAN: from a vector by position, which is used up, to one by row. */
    void solveTransposed(double[] byPosition, double[] byRow) {
        long done = 2L * size + etas.entryCount() + factors.lower.entryCount();
        for (int i = etas.count() - 1; i >= 0; i--) {
            byPosition[etaPositions[i]] = (byPosition[etaPositions[i]] - etas.dot(i, byPosition)) / etaPivots[i];
        }
        for (int step = 0; step < size; step++) {
            double value = byPosition[factors.pivotColumns[step]];
            byRow[factors.pivotRows[step]] = 0;
            if (Math.abs(value) > ZERO * 1e-3) {
                value /= factors.pivots[step];
                byRow[factors.pivotRows[step]] = value;
                done += factors.upper.addTo(byPosition, step, -value);
            }
        }
        for (int i = factors.lower.count() - 1; i >= 0; i--) {
            byRow[factors.lowerRows[i]] -= factors.lower.dot(i, byRow);
        }
        work += done;
    }
}
