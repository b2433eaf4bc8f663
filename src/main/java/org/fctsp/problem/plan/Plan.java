package org.fctsp.problem.plan;

import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Fleet;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Vehicle;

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
        return of(problem, List.of(tour));
    }

    /** A route for each vehicle. One of a fleet that has only its ends is not used, and its route becomes empty. */
    public static Plan of(Problem problem, List<int[]> routes) {
        List<int[]> used = routes.stream()
                .map(route -> problem.hasFleet() && IntStream.of(route).allMatch(problem::isDepot) ? new int[0] : route)
                .toList();
        if (problem.rules().optional() == null) {
            return new Plan(used, new int[0]);
        }
        boolean[] served = new boolean[problem.size()];
        used.stream().flatMapToInt(IntStream::of).forEach(stop -> served[stop] = true);
        return new Plan(
                used,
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

    /** The vehicles that drive. Without a fleet, the one vehicle always does. */
    public int[] usedVehicles(Problem problem) {
        return IntStream.range(0, routes.size())
                .filter(vehicle -> !problem.hasFleet() || routes.get(vehicle).length > 0)
                .toArray();
    }

    /** The legs of a vehicle that is used, and its fixed cost. */
    public double cost(Problem problem, int index) {
        Vehicle vehicle = problem.vehicle(index);
        return vehicle.shape().distance(problem.costs(), routes.get(index)) + vehicle.fixedCost();
    }

    public int[] unassigned() {
        return unassigned.clone();
    }

    /** The cost is infinite if a leg is forbidden. A required stop that is left out counts as a priority of 1. */
    public Score score(Problem problem) {
        int[] used = usedVehicles(problem);
        double lateness = problem.rules().timing() == null
                ? 0
                : IntStream.of(used)
                        .mapToDouble(vehicle ->
                                new Timetable(problem, problem.vehicle(vehicle), routes.get(vehicle)).lateness())
                        .sum();
        // In a fixed order, so that two like vehicles changing routes cannot change the last digit.
        double cost = IntStream.of(used)
                .mapToDouble(vehicle -> cost(problem, vehicle))
                .sorted()
                .sum();
        return new Score(
                Timetable.round(lateness),
                IntStream.of(unassigned)
                        .mapToLong(stop -> Math.max(1, problem.rules().priority(stop)))
                        .sum(),
                cost);
    }

    /** Whether each route keeps its limits and the precedence rules. */
    public boolean keepsHardRules(Problem problem) {
        return IntStream.range(0, routes.size())
                .allMatch(vehicle -> problem.allows(problem.vehicle(vehicle), routes.get(vehicle)));
    }

    /** One sentence for each broken rule; none if the plan is feasible. */
    public List<String> faults(Problem problem) {
        int vehicles = problem.vehicleCount();
        if (routes.size() != vehicles) {
            return List.of("The plan has " + routes.size() + " routes, and there "
                    + (vehicles == 1 ? "is one vehicle." : "are " + vehicles + " vehicles."));
        }
        List<String> faults =
                problem.hasFleet() ? fleetFaults(problem, problem.fleet()) : TourCheck.faults(problem, routes.get(0));
        for (int stop : unassigned) {
            if (problem.rules().priority(stop) == 0) {
                faults.add("The stop " + RequestException.quote(problem.stops().id(stop)) + " may not be left out.");
            }
        }
        if (faults.isEmpty()
                && !Arrays.equals(IntStream.of(unassigned).sorted().toArray(), of(problem, routes).unassigned)) {
            faults.add("The stops that the plan lists as left out are not those that it lacks.");
        }
        return faults;
    }

    private List<String> fleetFaults(Problem problem, Fleet fleet) {
        Stops stops = problem.stops();
        List<String> faults = new ArrayList<>();
        TourCheck.checkVisits(
                problem, routes.stream().flatMapToInt(IntStream::of), stop -> !fleet.isDepot(stop), faults);
        Map<Integer, Integer> vehicleOfCluster = new HashMap<>();
        for (int vehicle : usedVehicles(problem)) {
            int[] route = routes.get(vehicle);
            String name = quote(fleet.id(vehicle));
            List<String> own = TourCheck.routeFaults(problem, fleet.vehicle(vehicle), route);
            IntStream.of(route)
                    .filter(stop -> !fleet.mayServe(vehicle, stop))
                    .forEach(stop -> own.add("It may not serve " + quote(stops.id(stop)) + "."));
            if (IntStream.of(route).allMatch(fleet::isDepot)) {
                own.add("It has a route, and nothing to serve.");
            }
            for (int depot : fleet.vehicle(vehicle).ends()) {
                if (IntStream.of(route).filter(stop -> stop == depot).count() > 1) {
                    own.add("It comes to " + quote(stops.id(depot)) + " more than once.");
                }
            }
            own.forEach(fault -> faults.add("Vehicle " + name + ": " + fault));
            for (int cluster : stops.runs(route)) {
                Integer other = vehicleOfCluster.put(cluster, vehicle);
                if (other != null && other != vehicle) {
                    faults.add("The cluster " + quote(stops.label(cluster)) + " is shared by " + quote(fleet.id(other))
                            + " and " + name + ".");
                }
            }
        }
        return faults;
    }
}
