package org.fctsp.problem;

import org.jspecify.annotations.Nullable;

/**
 * What to solve. A tour of it is an array of stop numbers.
 *
 * @param places where to draw the stops, if that is known; the costs themselves unless those are a matrix
 */
public record Problem(
        Stops stops, Costs costs, Shape shape, @Nullable Coordinates places, Rules rules) {
    public Problem {
        if (costs instanceof CostMatrix matrix && matrix.size() != stops.count()) {
            throw RequestException.invalid(
                    "/matrix", "The matrix has " + matrix.size() + " rows; give " + stops.count() + ", one per stop.");
        }
        if (rules.timing() != null && !shape.hasStart()) {
            throw RequestException.invalid("/start", "Times need a start; name the stop that the vehicle leaves from.");
        }
    }

    /** With no times or precedence. */
    public Problem(Stops stops, Costs costs, Shape shape, @Nullable Coordinates places) {
        this(stops, costs, shape, places, Rules.NONE);
    }

    public Problem(Stops stops, Costs costs, Shape shape) {
        this(stops, costs, shape, costs instanceof Coordinates coordinates ? coordinates : null);
    }

    /** The rules must have been made for these stops and this shape. */
    public Problem with(Rules newRules) {
        return new Problem(stops, costs, shape, places, newRules);
    }

    /** The seconds that a leg takes; 0 if there are no times, and infinite if it is forbidden. */
    public double duration(int from, int to) {
        Timing timing = rules.timing();
        return timing == null ? 0 : costs.cost(from, to) / timing.speed();
    }

    public int size() {
        return stops.count();
    }

    public boolean isSymmetric() {
        return !(costs instanceof CostMatrix matrix) || matrix.isSymmetric();
    }

    public boolean forbidsLegs() {
        return costs instanceof CostMatrix matrix && matrix.forbidsLegs();
    }
}
