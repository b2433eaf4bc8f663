package org.fctsp.solver;

/**
 * The assertion mode, which rescores from scratch after each move. It is slow, so it has a property of its own and does
 * not follow {@code -ea}, which users' tests turn on.
 */
public final class Assertions {
    private static final boolean ENABLED = Boolean.getBoolean("fctsp.assertions");
    /** Rescoring takes time for each node, so a larger search would hardly move. */
    private static final int MAX_NODES = 1000;

    private Assertions() {}

    public static boolean areOnFor(int nodes) {
        return ENABLED && nodes <= MAX_NODES;
    }

    public static void requirePredicted(String what, long predicted, long rescored) {
        if (predicted != rescored) {
            throw mismatch(what, predicted, rescored);
        }
    }

    public static void requirePredicted(String what, double predicted, double rescored, double tolerance) {
        if (!(Math.abs(predicted - rescored) <= tolerance)) {
            throw mismatch(what, predicted, rescored);
        }
    }

    private static AssertionError mismatch(String what, Number predicted, Number rescored) {
        return new AssertionError(what + " was predicted as " + predicted + ", and is " + rescored);
    }
}
