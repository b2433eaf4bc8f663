package org.fctsp.solver.route;

import org.fctsp.solver.route.moves.Move;

/**
 * A rule that depends on the sequence, as the search sees it. Each one follows one {@link Route}, on one thread. See
 * "Adding a rule" in docs/architecture.md.
 */
interface Constraint {

    /** Takes note of the route's latest change, or of its being loaded. */
    void update();

    /** How far the route is from keeping the rule, in the network's lengths; 0 if it keeps it. */
    double penalty();

    /**
     * The penalty if the move were made; {@link Evaluator#BROKEN} if it breaks a hard rule. Once that is sure to exceed
     * the limit, any value above the limit will do.
     */
    double penaltyAfter(Move move, double limit);

    /** The penalty worked out from scratch, stop by stop, for the assertion mode. */
    double rescore();

    /** Whether a route with a penalty is no plan at all, and not just a late one. */
    default boolean isHard() {
        return false;
    }

    /** Whether any tour with the groups in this order keeps the rule. The order is a cycle, and begins anywhere. */
    default boolean allowsOrder(int[] groupOrder) {
        return false;
    }

    /** A rule may guide by a smoother measure than the one it is judged by. This chooses; an update follows. */
    default void setExact(boolean exact) {}

    /** What to add to a leg's length in ranking candidates. */
    default double legPenalty(int from, int to) {
        return 0;
    }
}
