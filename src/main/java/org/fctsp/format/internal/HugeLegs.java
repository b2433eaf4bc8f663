package org.fctsp.format.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fctsp.format.Event;
import org.fctsp.format.Plain;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Problem;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.TourCheck;
import org.fctsp.problem.internal.Outliers;

/** Warns of a tour that drives a leg whose cost looks like a stand-in for "no route". */
public final class HugeLegs {
    /** Smaller costs are real, however far they stand from the others. */
    private static final double MIN_HUGE_COST = 99_999;

    private HugeLegs() {}

    /** The event, with one more warning if its tour has such legs. */
    public static Event warnedOf(Event event, Problem problem) {
        Event.Route route = event.route();
        if (route == null || route.cost() < MIN_HUGE_COST || !(problem.costs() instanceof CostMatrix matrix)) {
            return event;
        }
        double least = Math.max(MIN_HUGE_COST, Math.nextUp(Outliers.costliestOrdinary(matrix)));
        int[] tour = route.tour().stream().mapToInt(problem.stops()::withId).toArray();
        int[] huge = IntStream.range(0, TourCheck.legCount(problem, tour))
                .filter(leg -> matrix.cost(tour[leg], tour[(leg + 1) % tour.length]) >= least)
                .toArray();
        if (huge.length == 0) {
            return event;
        }
        int from = tour[huge[0]];
        int to = tour[(huge[0] + 1) % tour.length];
        List<String> warnings = new ArrayList<>(event.warnings());
        warnings.add("The tour uses the leg from "
                + RequestException.quote(problem.stops().id(from)) + " to "
                + RequestException.quote(problem.stops().id(to)) + ", whose cost of "
                + Plain.number(matrix.cost(from, to), 9) + " is far above the others"
                + (huge.length == 1 ? "" : ", and " + (huge.length - 1) + " more like it")
                + "; if that means there is no route, the tour cannot be driven.");
        return event.withWarnings(warnings);
    }
}
