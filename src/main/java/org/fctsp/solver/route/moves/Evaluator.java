package org.fctsp.solver.route.moves;

/** Prices the moves on one route, and keeps up with those that are made. Its value is to be lowered. */
public interface Evaluator {
    /** The rise for a move that breaks a hard rule. */
    double BROKEN = Double.POSITIVE_INFINITY;
    /** The rise for a move that was found to reach the limit before it was priced in full. */
    double OVER_LIMIT = Double.MAX_VALUE;
    /** A move must rise by less than this to be a gain. Lengths are whole numbers. */
    double GAIN = -0.5;

    Route route();

    /** About the most that cutting a leg can save. */
    long saving(int leg);

    /** The least that a new leg between two nodes adds. */
    long minCost(int from, int to);

    /** What the move would add to the value. */
    double rise(Move move, double limit);

    /** Makes the move, and returns what it has added to the value. */
    double apply(Move move);

    /** Whether the node may stay out of the route. */
    default boolean isOptional(int node) {
        return false;
    }

    /** Whether a soft rule is broken that a longer route through the same nodes may keep. */
    boolean hasPenalty();
}
