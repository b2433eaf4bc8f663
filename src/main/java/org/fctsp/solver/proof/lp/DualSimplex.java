package org.fctsp.solver.proof.lp;

import java.util.Arrays;
import org.fctsp.solver.Budget;
import org.fctsp.solver.proof.lp.LinearProgram.Status;

/**
 * The bounded dual simplex method, with Forrest and Goldfarb's steepest edge. Every variable has two
 * bounds, so any basis is made dual feasible by moving some to their other bound. Costs should be of about 1.
 *
 * <p>It works in floating point, so what it says is only a guide.
 */
public final class DualSimplex {
    public enum Result {
        OPTIMAL,
        /** The objective has reached the cutoff, as it does if there is no solution. */
        CUT_OFF,
        OUT_OF_PIVOTS
    }

    private static final double PRIMAL_TOLERANCE = 1e-7;

    private static final double MIN_WEIGHT = 1e-4;
    /** Of a pivot as its row has it and as its column does. */
    private static final double MAX_DISAGREEMENT = 1e-6;

    private static final int MAX_UPDATES = 50;

    private final LinearProgram lp;
    private final SparseVectors columns = new SparseVectors();
    private final BasisInverse inverse = new BasisInverse();
    private final RatioTest ratioTest;
    private final Budget budget;
    private int size;
    private State state = new State(0);
    private State saved = new State(0);

    // The pivot's row of the inverse and of the tableau, and its column.
    private double[] inverseRow = {};
    private double[] tableauRow = {};
    private double[] column = {};

    private double[] scratch = {};
    private double[] products = {};
    /** How far the duals go along the last row of the inverse, if that has shown that there is no solution. */
    private double rayStep;

    private long work;

    /** What a pivot changes. */
    private static final class State {
        // By position in the basis.
        final int[] basic;
        final double[] values;
        final double[] weights;
        // By variable. The direction is 1 at the lower bound, -1 at the upper, and 0 if it is basic or fixed.
        final double[] reducedCosts;
        final byte[] directions;
        double objective;

        State(int room) {
            basic = new int[room];
            values = new double[room];
            weights = new double[room];
            reducedCosts = new double[room];
            directions = new byte[room];
        }

        void copy(State other, int size, int variables) {
            System.arraycopy(other.basic, 0, basic, 0, size);
            System.arraycopy(other.values, 0, values, 0, size);
            System.arraycopy(other.weights, 0, weights, 0, size);
            System.arraycopy(other.reducedCosts, 0, reducedCosts, 0, variables);
            System.arraycopy(other.directions, 0, directions, 0, variables);
            objective = other.objective;
        }
    }

    public DualSimplex(LinearProgram lp, Budget budget) {
        this.lp = lp;
        this.budget = budget;
        ratioTest = new RatioTest(lp);
    }

    /** Takes up the program as it now is. Its basis is mended if it has too many variables, too few, or is singular. */
    public void load() {
        size = lp.rows.count();
        if (lp.variableCount > column.length) {
            allocate(lp.cost.length);
        }
        columns.transpose(lp.rows, lp.columnCount);
        work += 3L * columns.entryCount();
        int count = 0;
        for (int variable = lp.variableCount - 1; variable >= 0; variable--) {
            state.directions[variable] = direction(variable, lp.status[variable] == Status.AT_UPPER);
            if (lp.status[variable] == Status.BASIC && count < size) {
                state.weights[count] = lp.weight[variable];
                state.basic[count++] = variable;
            }
        }
        Arrays.fill(state.basic, count, size, -1);
        refactor();
    }

    private void allocate(int room) {
        state = new State(room);
        saved = new State(room);
        inverseRow = new double[room];
        tableauRow = new double[room];
        column = new double[room];

        scratch = new double[room];
        products = new double[room];
    }

    private byte direction(int variable, boolean isAtUpper) {
        return (byte) (lp.lower[variable] == lp.upper[variable] ? 0 : isAtUpper ? -1 : 1);
    }

    /** Leaves its last basis in the program. */
    public Result solve(double cutoff, int maxPivots) {
        Result result = pivotUntil(cutoff, maxPivots, true);
        for (int variable = 0; variable < lp.variableCount; variable++) {
            lp.status[variable] = state.directions[variable] < 0 ? Status.AT_UPPER : Status.AT_LOWER;
        }
        for (int position = 0; position < size; position++) {
            lp.status[state.basic[position]] = Status.BASIC;
            lp.weight[state.basic[position]] = state.weights[position];
        }
        return result;
    }

    /** What the objective reaches in so many pivots if a basic variable has other bounds. It changes nothing. */
    public double probe(int variable, double min, double max, double cutoff, int maxPivots) {
        double lower = lp.lower[variable];
        double upper = lp.upper[variable];
        int updates = inverse.updateCount();
        saved.copy(state, size, lp.variableCount);
        lp.lower[variable] = min;
        lp.upper[variable] = max;
        double reached = pivotUntil(cutoff, maxPivots, false) == Result.CUT_OFF ? cutoff : state.objective;
        lp.lower[variable] = lower;
        lp.upper[variable] = upper;
        state.copy(saved, size, lp.variableCount);
        inverse.keepUpdates(updates);
        rayStep = 0;
        return reached;
    }

    private Result pivotUntil(double cutoff, int maxPivots, boolean mayRefactor) {
        rayStep = 0;
        for (int pivots = 0; state.objective < cutoff; pivots++) {
            int position = leaving();
            if (position < 0) {
                return Result.OPTIMAL;
            }
            if (pivots == maxPivots) {
                return Result.OUT_OF_PIVOTS;
            }
            double excess = excess(position);
            computeRow(position);
            int entering = ratioTest.choose(tableauRow, state.reducedCosts, state.directions, excess);
            if (entering < 0) {
                rayStep = Math.signum(excess) * ratioTest.stepThatGains(cutoff - state.objective + 1);
                return Result.CUT_OFF;
            }
            boolean isStable = pivot(position, entering, excess > 0);
            if (mayRefactor && (!isStable || inverse.updateCount() >= MAX_UPDATES)) {
                refactor();
            } else if (!isStable) {
                return Result.OUT_OF_PIVOTS;
            }
        }
        return Result.CUT_OFF;
    }

    /** How far the basic variable is above its upper bound, or as a negative number below its lower. */
    private double excess(int position) {
        int variable = state.basic[position];
        double value = state.values[position];
        return value > lp.upper[variable] ? value - lp.upper[variable] : Math.min(0, value - lp.lower[variable]);
    }

    private int leaving() {
        int best = -1;
        double steepest = 0;
        for (int position = 0; position < size; position++) {
            double excess = excess(position);
            if (Math.abs(excess) > PRIMAL_TOLERANCE && excess * excess > steepest * state.weights[position]) {
                steepest = excess * excess / state.weights[position];
                best = position;
            }
        }
        return best;
    }

    private void computeRow(int position) {
        Arrays.fill(scratch, 0, size, 0);
        scratch[position] = 1;
        inverse.solveTransposed(scratch, inverseRow);
        combineRows(inverseRow);
        work += 3L * lp.variableCount + 6L * size;
    }

    /** Into the tableau's row. */
    private void combineRows(double[] multipliers) {
        Arrays.fill(tableauRow, 0, lp.columnCount, 0);
        for (int row = 0; row < size; row++) {
            tableauRow[lp.columnCount + row] = -multipliers[row];
            if (Math.abs(multipliers[row]) > 1e-3 * BasisInverse.ZERO) {
                work += lp.rows.addTo(tableauRow, row, multipliers[row]);
            }
        }
    }

    /** Returns false if the factors have lost their accuracy. */
    private boolean pivot(int position, int entering, boolean leavesAtUpper) {
        Arrays.fill(scratch, 0, size, 0);
        addColumn(entering, 1);
        inverse.solve(scratch, column);
        double pivot = column[position];
        if (!(Math.abs(pivot - tableauRow[entering]) <= MAX_DISAGREEMENT * Math.abs(pivot))) {
            return false;
        }
        flipPassed();
        int leaving = state.basic[position];
        double excess = state.values[position] - (leavesAtUpper ? lp.upper[leaving] : lp.lower[leaving]);
        double[] reducedCosts = state.reducedCosts;
        double dualStep = state.directions[entering] * reducedCosts[entering] > 0 ? reducedCosts[entering] / pivot : 0;
        for (int variable = 0; variable < lp.variableCount; variable++) {
            reducedCosts[variable] -= dualStep * tableauRow[variable];
        }
        reducedCosts[leaving] = -dualStep;
        state.objective += dualStep * excess;
        updateValuesAndWeights(position, excess / pivot);
        state.values[position] = boundOf(entering) + excess / pivot;
        state.basic[position] = entering;
        state.directions[entering] = 0;
        state.directions[leaving] = direction(leaving, leavesAtUpper);
        inverse.update(position, column);
        return true;
    }

    /** Moves the variables that the ratio test has passed to their other bounds. */
    private void flipPassed() {
        if (ratioTest.passedCount == 0) {
            return;
        }
        Arrays.fill(scratch, 0, size, 0);
        for (int i = 0; i < ratioTest.passedCount; i++) {
            int variable = ratioTest.eligible[i];
            double change = state.directions[variable] * (lp.upper[variable] - lp.lower[variable]);
            addColumn(variable, change);
            state.objective += change * state.reducedCosts[variable];
            state.directions[variable] = (byte) -state.directions[variable];
        }
        inverse.solve(scratch, products);
        for (int position = 0; position < size; position++) {
            state.values[position] -= products[position];
        }
    }

    private void updateValuesAndWeights(int position, double primalStep) {
        double weight = 0;
        for (int row = 0; row < size; row++) {
            weight += inverseRow[row] * inverseRow[row];
        }
        inverse.solve(inverseRow, products);
        double share = 1 / column[position];
        for (int i = 0; i < size; i++) {
            if (column[i] != 0) {
                double ratio = column[i] * share;
                double updated = state.weights[i] + ratio * (ratio * weight - 2 * products[i]);
                state.weights[i] = updated > MIN_WEIGHT ? updated : MIN_WEIGHT;
                state.values[i] -= primalStep * column[i];
            }
        }
        state.weights[position] = Math.max(MIN_WEIGHT, weight * share * share);
    }

    private double boundOf(int variable) {
        return state.directions[variable] < 0 ? lp.upper[variable] : lp.lower[variable];
    }

    /** To the scratch vector. A row's variable has the column that takes it from the row's sum. */
    private void addColumn(int variable, double factor) {
        if (variable < lp.columnCount) {
            work += columns.addTo(scratch, variable, factor);
        } else {
            scratch[variable - lp.columnCount] -= factor;
        }
    }

    /** Factors the basis, and computes all else afresh. */
    private void refactor() {
        budget.abortIfSpent();
        while (factor() < size) {
            mendBasis();
        }
        inverse.start(size);
        rayStep = 0;
        combineRows(duals());
        boolean[] isBasic = new boolean[lp.variableCount];
        for (int position = 0; position < size; position++) {
            isBasic[state.basic[position]] = true;
            state.directions[state.basic[position]] = 0;
        }
        Arrays.fill(scratch, 0, size, 0);
        state.objective = 0;
        for (int variable = 0; variable < lp.variableCount; variable++) {
            double reduced = lp.cost[variable] - tableauRow[variable];
            state.reducedCosts[variable] = reduced;
            if (state.directions[variable] * reduced < -10 * RatioTest.TOLERANCE) {
                state.directions[variable] = (byte) -state.directions[variable];
            }
            if (!isBasic[variable] && boundOf(variable) != 0) {
                addColumn(variable, -boundOf(variable));
                state.objective += reduced * boundOf(variable);
            }
        }
        inverse.solve(scratch, state.values);
        work += 4L * lp.variableCount;
    }

    private int factor() {
        inverse.factors.clear(size);
        for (int position = 0; position < size; position++) {
            int variable = state.basic[position];
            if (variable >= lp.columnCount) {
                inverse.factors.add(variable - lp.columnCount, position, -1);
            } else if (variable >= 0) {
                for (int at = columns.starts[variable]; at < columns.starts[variable + 1]; at++) {
                    inverse.factors.add(columns.indices[at], position, columns.values[at]);
                }
            }
        }
        return inverse.factors.run();
    }

    /** Each position with no pivot goes to the variable of a row with none. */
    private void mendBasis() {
        for (int position = 0, row = 0; position < size; position++) {
            if (!inverse.factors.hasPivotInColumn(position)) {
                while (inverse.factors.hasPivotInRow(row)) {
                    row++;
                }
                if (state.basic[position] >= 0) {
                    state.directions[state.basic[position]] = direction(state.basic[position], false);
                }
                state.basic[position] = lp.columnCount + row++;
                state.weights[position] = 1;
            }
        }
    }

    public double objective() {
        return state.objective;
    }

    /** By row. If there is no solution, they give a bound above the cutoff. */
    public double[] duals() {
        double[] duals = new double[size];
        for (int position = 0; position < size; position++) {
            scratch[position] = lp.cost[state.basic[position]];
        }
        inverse.solveTransposed(scratch, duals);
        for (int row = 0; row < size && rayStep != 0; row++) {
            duals[row] += rayStep * inverseRow[row];
        }
        return duals;
    }

    /** By variable. */
    public double[] values() {
        double[] values = new double[lp.variableCount];
        Arrays.setAll(values, this::boundOf);
        for (int position = 0; position < size; position++) {
            values[state.basic[position]] = state.values[position];
        }
        return values;
    }

    /** All that it has done, in entries read. */
    public long work() {
        return work + inverse.work();
    }
}
