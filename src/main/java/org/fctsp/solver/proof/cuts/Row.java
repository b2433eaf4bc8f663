package org.fctsp.solver.proof.cuts;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A weighted sum of legs is at most a limit, or equal to it. All are whole numbers. Do not change the arrays. */
public final class Row {
    public enum Kind {
        EQUATION,
        /** Holds for every cycle of the legs. */
        CUT,
        /** Holds only in one branch of the tree. */
        BRANCH
    }

    public final Kind kind;
    public final int[] legs;
    public final int[] coefficients;
    public final int limit;
    /** The least that the sum can be. */
    public final int least;

    /** Its last steepest-edge weight, to start the next solve from. */
    public float weight = 1;

    private final int hash;

    public Row(Kind kind, int[] legs, int[] coefficients, int limit) {
        this.kind = kind;
        this.legs = legs;
        this.coefficients = coefficients;
        this.limit = limit;
        int negative = 0;
        long mixed = limit;
        for (int at = 0; at < legs.length; at++) {
            negative += Math.min(0, coefficients[at]);
            long entry = (31L * legs[at] + coefficients[at]) * 0x9E3779B97F4A7C15L;
            mixed += entry ^ (entry >>> 29);
        }
        least = negative;
        hash = Long.hashCode(mixed);
    }

    /** With one coefficient for all. */
    public static Row of(Kind kind, int[] legs, int coefficient, int limit) {
        int[] coefficients = new int[legs.length];
        Arrays.fill(coefficients, coefficient);
        return new Row(kind, legs, coefficients, limit);
    }

    /** Negative if the values, which are by leg, break it. */
    public double slack(double[] values) {
        double slack = limit;
        for (int at = 0; at < legs.length; at++) {
            slack -= coefficients[at] * values[legs[at]];
        }
        return slack;
    }

    int times(int[] byLeg) {
        int sum = 0;
        for (int at = 0; at < legs.length; at++) {
            sum += coefficients[at] * byLeg[legs[at]];
        }
        return sum;
    }

    /** How far the values are beyond it. */
    double depth(double[] values) {
        double norm = 1;
        for (int coefficient : coefficients) {
            norm += (double) coefficient * coefficient;
        }
        return -slack(values) / Math.sqrt(norm);
    }

    /** For fewer legs: each has its new number, or -1 if no cycle uses it. */
    public Row renumbered(int[] numbers) {
        int[] kept = new int[legs.length];
        int[] keptCoefficients = new int[legs.length];
        int count = 0;
        for (int at = 0; at < legs.length; at++) {
            kept[count] = numbers[legs[at]];
            keptCoefficients[count] = coefficients[at];
            count += kept[count] >= 0 ? 1 : 0;
        }
        return new Row(kind, Arrays.copyOf(kept, count), Arrays.copyOf(keptCoefficients, count), limit);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Row row
                && hash == row.hash
                && kind == row.kind
                && limit == row.limit
                && Arrays.equals(legs, row.legs)
                && Arrays.equals(coefficients, row.coefficients);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
