package org.fctsp.format;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.matrix.NoRoute;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.plan.Plan;
import org.fctsp.solver.Options;

/** Warns of a tour that drives a leg whose cost looks like a stand-in for "no route". */
public final class HugeLegs {

    private HugeLegs() {}

    /** The event, with one more warning if its tour has such legs. */
    public static Event warnedOf(Event event, Problem problem, Options options) {
        Event.Route route = event.route();
        if (route == null || options.asGiven() || !(problem.costs() instanceof CostMatrix matrix)) {
            return event;
        }
        NoRoute noRoute = NoRoute.in(matrix);
        Plan plan = route.toPlan(problem).orElseThrow();
        int[][] huge = IntStream.of(plan.usedVehicles(problem))
                .boxed()
                .flatMap(vehicle -> legsOf(problem.vehicle(vehicle).shape(), plan.route(vehicle)))
                .filter(leg -> noRoute.isSuspect(matrix.cost(leg[0], leg[1])))
                .toArray(int[][]::new);
        if (huge.length == 0) {
            return event;
        }
        int from = huge[0][0];
        int to = huge[0][1];
        List<String> warnings = new ArrayList<>(event.warnings());
        warnings.add("The tour uses the leg from "
                + RequestException.quote(problem.stops().id(from)) + " to "
                + RequestException.quote(problem.stops().id(to)) + ", whose cost of "
                + Plain.number(matrix.cost(from, to), 9)
                + (matrix.cost(from, to) > noRoute.costliestOrdinary() ? " is far above the others" : " looks made up")
                + (huge.length == 1 ? "" : ", and " + (huge.length - 1) + " more like it")
                + "; if that means there is no route, the tour cannot be driven.");
        return event.withWarnings(warnings);
    }

    private static Stream<int[]> legsOf(Shape shape, int[] tour) {
        return IntStream.range(0, shape.legCount(tour.length)).mapToObj(leg ->
                new int[] {tour[leg], tour[(leg + 1) % tour.length]});
    }
}
