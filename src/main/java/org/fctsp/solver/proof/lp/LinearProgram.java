package org.fctsp.solver.proof.lp;

import java.util.Arrays;

/**
 * Minimises a cost over columns, with each column and each row's sum between finite bounds. The variables are the columns, and
 * after them the rows' sums. It holds a basis too, to start from.
 */
public final class LinearProgram {
    public enum Status {
        BASIC,
        AT_LOWER,
        AT_UPPER
    }

    final SparseVectors rows = new SparseVectors();
    int columnCount;
    int variableCount;
    double[] cost = new double[64];
    double[] lower = new double[cost.length];
    double[] upper = new double[cost.length];
    /** Of a basic variable, the squared norm of its row of the inverse, or a guess. */
    double[] weight = new double[cost.length];

    Status[] status = new Status[cost.length];

    public void clear() {
        rows.truncate(0);
        columnCount = 0;
        variableCount = 0;
    }

    /** Returns its variable. All columns come before any row. */
    public int addColumn(double unitCost, double min, double max, Status start, double startWeight) {
        columnCount++;
        return addVariable(unitCost, min, max, start, startWeight);
    }

    /** To the row that {@link #addRow} will end. */
    public void addEntry(int column, double coefficient) {
        rows.add(column, coefficient);
    }

    public void addRow(double min, double max, Status start, double startWeight) {
        rows.close();
        addVariable(0, min, max, start, startWeight);
    }

    private int addVariable(double unitCost, double min, double max, Status start, double startWeight) {
        if (variableCount == cost.length) {
            int room = variableCount + variableCount / 2;
            cost = Arrays.copyOf(cost, room);
            lower = Arrays.copyOf(lower, room);
            upper = Arrays.copyOf(upper, room);
            weight = Arrays.copyOf(weight, room);
            status = Arrays.copyOf(status, room);
        }
        cost[variableCount] = unitCost;
        lower[variableCount] = min;
        upper[variableCount] = max;
        weight[variableCount] = startWeight;
        status[variableCount] = start;
        return variableCount++;
    }

    public Status status(int variable) {
        return status[variable];
    }

    public double weight(int variable) {
        return weight[variable];
    }
}
