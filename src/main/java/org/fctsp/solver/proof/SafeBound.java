package org.fctsp.solver.proof;

import org.fctsp.solver.proof.cuts.Row;

/**
 * A bound from any duals, however inexact, after Neumaier and Shcherbina. They are rounded to whole numbers of the right sign,
 * and from there every sum is exact. Bad duals give a weak bound, and never a false one.
 */
final class SafeBound {
    /** Larger duals are cut down to this, so that no one product overflows. */
    private static final double MAX_DUAL = 0x1p52;

    /** By row. */
    final long[] duals;
    /** The rows' limits, weighted by the duals. */
    final long constant;

    final long value;

    private final long[] reducedLengths;

    /** @throws ArithmeticException if a sum overflows */
    SafeBound(Node node, long[] lengths, double[] roughDuals) {
        duals = new long[node.rows.size()];
        reducedLengths = lengths.clone();
        long sum = 0;
        for (int index = 0; index < duals.length; index++) {
            Row row = node.rows.get(index);
            long dual = Math.round(
                    Math.max(-MAX_DUAL, Math.min(row.kind == Row.Kind.EQUATION ? MAX_DUAL : 0, roughDuals[index])));
            duals[index] = dual;
            sum = Math.addExact(sum, Math.multiplyExact(dual, row.limit));
            for (int at = 0; dual != 0 && at < row.legs.length; at++) {
                int leg = row.legs[at];
                reducedLengths[leg] =
                        Math.subtractExact(reducedLengths[leg], Math.multiplyExact(dual, row.coefficients[at]));
            }
        }
        constant = sum;
        for (int leg = 0; leg < lengths.length; leg++) {
            if (reducedLengths[leg] < 0 ? !node.excluded.get(leg) : node.included.get(leg)) {
                sum = Math.addExact(sum, reducedLengths[leg]);
            }
        }
        value = sum;
    }

    /** Fixes each leg whose other value would take the bound up to the cutoff. The bound must be below that. */
    void fixLegs(Node node, long cutoff) {
        long gap = Math.subtractExact(cutoff, value);
        for (int leg = 0; leg < reducedLengths.length; leg++) {
            if (reducedLengths[leg] >= gap && !node.included.get(leg)) {
                node.excluded.set(leg);
            } else if (reducedLengths[leg] <= -gap && !node.excluded.get(leg)) {
                node.included.set(leg);
            }
        }
    }
}
