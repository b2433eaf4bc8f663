package org.fctsp.problem;

import java.util.List;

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

    public int routeCount() {
        return routes.size();
    }

    public int[] route(int vehicle) {
        return routes.get(vehicle).clone();
    }

    public int[] unassigned() {
        return unassigned.clone();
    }

    /** The cost is infinite if a leg is forbidden. Each stop that is left out counts as a priority of 1. */
    public Score score(Problem problem) {
        double lateness = 0;
        double cost = 0;
        for (int[] route : routes) {
            lateness += route.length == 0 ? 0 : TourCheck.lateness(problem, route);
            cost += TourCheck.cost(problem, route);
        }
        return new Score(lateness, unassigned.length, cost);
    }

    /** One sentence for each broken rule; none if the plan is feasible. */
    public List<String> faults(Problem problem) {
        if (routes.size() != 1) {
            return List.of("The plan has " + routes.size() + " routes, and there is one vehicle.");
        }
        List<String> faults = TourCheck.faults(problem, routes.get(0));
        for (int stop : unassigned) {
            faults.add("The stop " + RequestException.quote(problem.stops().id(stop)) + " may not be left out.");
        }
        return faults;
    }
}
