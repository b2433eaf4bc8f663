package org.fctsp.solver.routes.plan;

/**
 * Something that a route uses up, and the limit on it. Each follows one {@link WorkingPlan}, on one thread.
 *
 * <p>The plan keeps a route's length, and the sum of any {@link #amounts}. A resource that depends on the order of the
 * stops keeps a summary of the stretch up to each visit, and of the stretch from it on, so that it can price a change
 * without a walk along the route. An excess is a whole number, so that sums of them are exact.
 */
public interface Resource {
    /** Whether an excess makes a plan late. Any other makes it no plan at all. */
    default boolean isLateness() {
        return false;
    }

    /** The excess that is about as bad as one mean leg of the given length more. Its price starts from that. */
    double usualExcess(double meanLeg);

    /** What each node adds to {@link WorkingPlan#total}; empty if the resource needs no sum. */
    default long[] amounts() {
        return new long[0];
    }

    /** A sum of amounts on the route beyond which each further one adds 1 to the excess. */
    default long maxTotal(int vehicle) {
        return WorkingPlan.NO_LIMIT;
    }

    /** How far the route is over the limit. */
    double excess(int vehicle);

    /** The least excess with the chain anywhere in the route, which has the given excess now. */
    default double excessWith(int vehicle, Chain chain, double now) {
        return now;
    }

    /** Whether {@link #excessAt} can be above {@link #excessWith}. */
    default boolean dependsOnLeg() {
        return false;
    }

    /** The excess with the chain in that leg. Once it is sure to pass the limit, any value above that will do. */
    default double excessAt(Detour detour, Chain chain, double limit) {
        throw new UnsupportedOperationException();
    }

    /** Whether it keeps summaries. The plan then has them brought up to date as they are needed. */
    default boolean hasSummaries() {
        return false;
    }

    /** Sets the summaries of the vehicle's head and tail. */
    default void begin(int vehicle) {}

    /** Extends the summary up to one visit, through each that follows, as far as the other. */
    default void extendForwards(int vehicle, int from, int to) {}

    /** The same for the summaries from each visit on. */
    default void extendBackwards(int vehicle, int from, int to) {}
}
