package org.fctsp.problem;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** An answer to a problem: each vehicle's route, and the stops that are left out. Stops are given by their numbers. */
public final class Plan {
    private final List<int[]> routes;
    private final int[] unassigned;

    /** There is a route for each vehicle. The arrays are copied. */
    public Plan(List<int[]> routes, int[] unassigned) {
        this.routes = routes.stream().map(int[]::clone).toList();
        this.unassigned = unassigned.clone();
    }

    /** One route, with nothing left out. */
    public static Plan of(int[] tour) {
        return new Plan(List.of(tour), new int[0]);
    }

    /** One route, with the problem's optional stops that it lacks left out. */
    public static Plan of(Problem problem, int[] tour) {
        if (problem.rules().optional() == null) {
            return of(tour);
        }
        boolean[] served = new boolean[problem.size()];
        IntStream.of(tour).forEach(stop -> served[stop] = true);
        return new Plan(
                List.of(tour),
                IntStream.range(0, served.length)
                        .filter(stop -> !served[stop] && problem.rules().priority(stop) > 0)
                        .toArray());
    }

    public int routeCount() {
        return routes.size();
    }

    public int[] route(int vehicle) {
        return routes.get(vehicle).clone();
    }

    public int[] unassigned() {
        return unassigned.clone();
    }

    /** The cost is infinite if a leg is forbidden. A required stop that is left out counts as a priority of 1. */
    public Score score(Problem problem) {
        double lateness = 0;
        double cost = 0;
        for (int[] route : routes) {
            lateness += TourCheck.lateness(problem, route);
            cost += TourCheck.cost(problem, route) + problem.fixedCost();
        }
        return new Score(
                lateness,
                IntStream.of(unassigned)
                        .mapToLong(stop -> Math.max(1, problem.rules().priority(stop)))
                        .sum(),
                cost);
    }

    /** One sentence for each broken rule; none if the plan is feasible. */
    public List<String> faults(Problem problem) {
        if (routes.size() != 1) {
            return List.of("The plan has " + routes.size() + " routes, and there is one vehicle.");
        }
        List<String> faults = TourCheck.faults(problem, routes.get(0));
        for (int stop : unassigned) {
            if (problem.rules().priority(stop) == 0) {
                faults.add("The stop " + RequestException.quote(problem.stops().id(stop)) + " may not be left out.");
            }
        }
        if (faults.isEmpty()
                && !Arrays.equals(IntStream.of(unassigned).sorted().toArray(), of(problem, routes.get(0)).unassigned)) {
            faults.add("The stops that the plan lists as left out are not those that it lacks.");
        }
        return faults;
    }
}
