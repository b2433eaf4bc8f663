package org.fctsp.solver.proof.cuts;

import java.util.Arrays;
import java.util.List;

/** Adds up rows, and makes a sparse cut of the sum. */
final class RowSum {
    private static final int MAX_PASSES = 3;

    private final List<Row> equations;
    private final int[] sum;
    private int limit;
    long work;

    RowSum(int legCount, List<Row> equations) {
        this.equations = equations;
        sum = new int[legCount];
    }

    void add(Row row, int factor) {
        for (int at = 0; at < row.legs.length; at++) {
            sum[row.legs[at]] += factor * row.coefficients[at];
        }
        limit += factor * row.limit;
        work += row.legs.length;
    }

    /** Chvátal and Gomory's rounding. An odd coefficient is first made even by the leg's nearer bound, of 0 or 1. */
    void halve(double[] values) {
        for (int leg = 0; leg < sum.length; leg++) {
            int up = values[leg] > 0.5 ? sum[leg] & 1 : 0;
            limit += up;
            sum[leg] = (sum[leg] + up) >> 1;
        }
        limit >>= 1;
        work += sum.length;
    }

    /** Takes the sum as a cut, less the equations that shorten it, and begins anew. */
    Row take() {
        boolean isShorter = true;
        for (int pass = 0; pass < MAX_PASSES && isShorter; pass++) {
            isShorter = false;
            for (Row equation : equations) {
                isShorter |= shortenBy(equation);
            }
        }
        int count = 0;
        for (int coefficient : sum) {
            count += coefficient == 0 ? 0 : 1;
        }
        int[] legs = new int[count];
        int[] coefficients = new int[count];
        for (int leg = 0, at = 0; at < count; leg++) {
            legs[at] = leg;
            coefficients[at] = sum[leg];
            at += sum[leg] == 0 ? 0 : 1;
        }
        Row cut = new Row(Row.Kind.CUT, legs, coefficients, limit);
        Arrays.fill(sum, 0);
        limit = 0;
        work += 2L * sum.length;
        return cut;
    }

    /** The equation's coefficients are all 1. */
    private boolean shortenBy(Row equation) {
        int signs = 0;
        int zeros = 0;
        for (int leg : equation.legs) {
            signs += Integer.signum(sum[leg]);
            zeros += sum[leg] == 0 ? 1 : 0;
        }
        work += equation.legs.length;
        boolean shortens = Math.abs(signs) > zeros;
        if (shortens) {
            add(equation, -Integer.signum(signs));
        }
        return shortens;
    }
}
