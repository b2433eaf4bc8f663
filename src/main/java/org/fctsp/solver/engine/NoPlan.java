package org.fctsp.solver.engine;

import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Fleet;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.RouteLimit;
import org.fctsp.problem.plan.Plan;
import org.fctsp.problem.plan.TourCheck;
import org.jspecify.annotations.Nullable;

/** Says why there is no plan: which limits stand in the way, where, and whether that is proven. */
final class NoPlan {
    private static final int MAX_NAMED = 3;

    private NoPlan() {}

    /** @param closest the plan that came nearest to keeping the limits */
    static RequestException of(Problem problem, @Nullable Plan closest, boolean isProven) {
        List<RouteLimit> limits = problem.limits();
        if (!problem.hasFleet() && limits.isEmpty()) {
            String tour = problem.rules().precedence() == null ? "tour" : "tour within the precedence rules";
            return new RequestException(
                    ErrorCode.NO_FEASIBLE_TOUR,
                    "/matrix",
                    isProven
                            ? "Every " + tour + " uses a forbidden leg; allow more legs."
                            : "No " + tour
                                    + " was found that avoids the forbidden legs; allow more legs, or more time.");
        }
        List<String> demands =
                new ArrayList<>(limits.stream().map(RouteLimit::demand).toList());
        List<String> mends = new ArrayList<>(List.of("add a vehicle"));
        limits.forEach(limit -> mends.add(limit.mend()));
        if (problem.forbidsLegs()) {
            demands.add("avoids the forbidden legs");
            mends.add("allow more legs");
        }
        String what = demands.isEmpty() ? "serves every required stop" : String.join(" and ", demands);
        return new RequestException(
                ErrorCode.NO_FEASIBLE_TOUR,
                problem.hasFleet() ? "/vehicles" : "",
                (isProven
                                ? "It is proven that no plan " + what
                                : "No plan was found that " + what + ", though one may exist")
                        + "; "
                        + String.join(", ", mends) + (isProven ? "" : ", allow more time")
                        + ", or make some stops optional."
                        + (closest == null ? "" : culprits(problem, closest)));
    }

    private static String culprits(Problem problem, Plan plan) {
        int[] over = IntStream.of(plan.usedVehicles(problem))
                .filter(vehicle -> !faults(problem, plan, vehicle).isEmpty())
                .toArray();
        String first = IntStream.of(over)
                .limit(MAX_NAMED)
                .mapToObj(vehicle -> describe(problem, plan, vehicle))
                .collect(Collectors.joining());
        return over.length > MAX_NAMED ? first + " So it is with " + (over.length - MAX_NAMED) + " more." : first;
    }

    private static List<String> faults(Problem problem, Plan plan, int vehicle) {
        return TourCheck.routeFaults(problem, problem.vehicle(vehicle), plan.route(vehicle));
    }

    private static String describe(Problem problem, Plan plan, int vehicle) {
        Fleet fleet = problem.fleet();
        int[] route = IntStream.of(plan.route(vehicle))
                .filter(stop -> !problem.isDepot(stop))
                .toArray();
        int[] pinned = IntStream.of(route).filter(fleet::isPinned).toArray();
        return " In the closest plan, " + (problem.hasFleet() ? quote(fleet.id(vehicle)) : "the vehicle") + " has "
                + names(problem.stops(), route)
                + (pinned.length == 0 ? "" : ", and not every vehicle may serve " + names(problem.stops(), pinned))
                + ". " + faults(problem, plan, vehicle).get(0);
    }

    /** Their clusters, or the stops themselves where they have none. */
    static String names(Stops stops, int[] some) {
        return names(stops.blocks(some).stream()
                .map(block -> stops.clusterOf(block[0]) == Stops.NONE ? stops.id(block[0]) : stops.labelOf(block[0]))
                .toList());
    }

    static String names(List<String> all) {
        return all.stream().limit(MAX_NAMED).map(RequestException::quote).collect(Collectors.joining(", "))
                + (all.size() > MAX_NAMED ? " and " + (all.size() - MAX_NAMED) + " more" : "");
    }
}
