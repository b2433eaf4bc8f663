package org.fctsp.solver.engine;

import java.util.List;
import java.util.stream.IntStream;
import org.fctsp.problem.Costs;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.solver.Budget;

/** Spots a stop that forbidden legs cut off, so that such a request fails at once and not at its time limit. */
final class DeadEnds {
    private DeadEnds() {}

    static void requireNone(Problem problem, Budget budget) {
        List<Shape> shapes = IntStream.range(0, problem.vehicleCount())
                .mapToObj(vehicle -> problem.vehicle(vehicle).shape())
                .toList();
        // Where stops are optional, a tour may be so short that it needs no leg. So may a route with no ends.
        boolean mayBeCutOff = problem.forbidsLegs()
                && (problem.fleet() == null
                        ? problem.rules().optional() == null
                        : shapes.stream().allMatch(Shape::hasStart));
        for (int stop = 0; mayBeCutOff && stop < problem.size() && !budget.isSpent(); stop++) {
            int own = stop;
            boolean needsNoLeg = problem.fleet() != null
                    && (problem.isDepot(stop) || problem.rules().priority(stop) > 0);
            boolean reached = needsNoLeg
                    || shapes.stream()
                            .anyMatch(shape -> !shape.roundTrip() && (!shape.hasStart() || shape.start() == own));
            boolean left = needsNoLeg
                    || shapes.stream().anyMatch(shape -> !shape.roundTrip() && (!shape.hasEnd() || shape.end() == own));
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
