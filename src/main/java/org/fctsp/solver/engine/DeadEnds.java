package org.fctsp.solver.engine;

import org.fctsp.problem.Costs;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.Problem;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Shape;
import org.fctsp.solver.Budget;

/** Spots a stop that forbidden legs cut off, so that such a request fails at once and not at its time limit. */
final class DeadEnds {
    private DeadEnds() {}

    static void requireNone(Problem problem, Budget budget) {
        Shape shape = problem.shape();
        // Where stops are optional, a tour may be so short that it needs no leg.
        boolean mayBeCutOff = problem.forbidsLegs() && problem.rules().optional() == null;
        for (int stop = 0; mayBeCutOff && stop < problem.size() && !budget.isSpent(); stop++) {
            boolean reached = !shape.roundTrip() && (!shape.hasStart() || shape.start() == stop);
            boolean left = !shape.roundTrip() && (!shape.hasEnd() || shape.end() == stop);
            for (int other = 0; other < problem.size() && !(reached && left); other++) {
                reached |= other != stop && problem.costs().cost(other, stop) != Costs.FORBIDDEN;
                left |= other != stop && problem.costs().cost(stop, other) != Costs.FORBIDDEN;
            }
            if (!reached || !left) {
                throw new RequestException(
                        ErrorCode.NO_FEASIBLE_TOUR,
                        "/matrix",
                        "Every tour uses a forbidden leg, because none is allowed " + (reached ? "from" : "to")
                                + " the stop "
                                + RequestException.quote(problem.stops().id(stop))
                                + "; allow one, or remove the stop.");
            }
        }
    }
}
