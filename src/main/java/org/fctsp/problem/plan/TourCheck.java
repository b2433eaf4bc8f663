package org.fctsp.problem.plan;

import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Precedence;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.RouteLimit;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.model.Vehicle;

/** Says whether a tour is feasible and what it costs. It shares only the clock with the search. */
public final class TourCheck {
    private TourCheck() {}

    /** One sentence for each broken rule; none if the tour is feasible. */
    public static List<String> faults(Problem problem, int[] tour) {
        List<String> faults = new ArrayList<>();
        checkVisits(problem, IntStream.of(tour), stop -> true, faults);
        faults.addAll(routeFaults(problem, problem.vehicle(0), tour));
        return faults;
    }

    /** Those that one route shows by itself, whichever stops it should have. */
    public static List<String> routeFaults(Problem problem, Vehicle vehicle, int[] tour) {
        List<String> faults = new ArrayList<>();
        Stream.of(RouteLimit.values())
                .map(limit -> limit.fault(problem, vehicle, tour))
                .filter(Objects::nonNull)
                .forEach(faults::add);
        if (tour.length > 0) {
            checkEnds(problem.stops(), vehicle.shape(), tour, faults);
            checkClusters(problem, tour, faults);
            checkLegs(problem, vehicle.shape(), tour, faults);
            Precedence precedence = problem.rules().precedence();
            if (precedence != null) {
                precedence.faults(tour).distinct().forEach(faults::add);
            }
        }
        return faults;
    }

    /** The sum of the legs, without the fixed cost; infinite if one is forbidden. */
    public static double cost(Problem problem, int[] tour) {
        return problem.shape().distance(problem.costs(), tour);
    }

    /** The seconds by which the stops, the breaks and the end are late, in all; 0 if there are no times. */
    public static double lateness(Problem problem, int[] tour) {
        return problem.rules().timing() == null ? 0 : new Timetable(problem, tour).lateness();
    }

    /** How many positions a tour has: its stops, and on a round trip the return. */
    public static int positionCount(Problem problem, int[] tour) {
        return problem.shape().positionCount(tour.length);
    }

    /** How many legs count. Leg i leaves the stop at position i. */
    public static int legCount(Problem problem, int[] tour) {
        return problem.shape().legCount(tour.length);
    }

    static void checkVisits(Problem problem, IntStream visited, IntPredicate counts, List<String> faults) {
        Stops stops = problem.stops();
        int[] visits = new int[stops.count()];
        visited.forEach(stop -> visits[stop]++);
        for (int stop = 0; stop < visits.length; stop++) {
            if (!counts.test(stop)) {
                continue;
            }
            if (visits[stop] == 0 && problem.rules().priority(stop) == 0) {
                faults.add("The stop " + quote(stops.id(stop)) + " is missing.");
            } else if (visits[stop] > 1) {
                faults.add("The stop " + quote(stops.id(stop)) + " is visited " + visits[stop] + " times.");
            }
        }
    }

    private static void checkEnds(Stops stops, Shape shape, int[] tour, List<String> faults) {
        if (shape.hasStart() && tour[0] != shape.start()) {
            faults.add("The tour does not begin at " + quote(stops.id(shape.start())) + ".");
        }
        if (shape.hasEnd() && tour[tour.length - 1] != shape.end()) {
            faults.add("The tour does not finish at " + quote(stops.id(shape.end())) + ".");
        }
    }

    private static void checkClusters(Problem problem, int[] tour, List<String> faults) {
        Stops stops = problem.stops();
        List<Integer> runs = stops.runs(tour);
        int[] runCount = new int[stops.clusterCount()];
        runs.forEach(cluster -> runCount[cluster]++);
        for (int cluster = 0; cluster < runCount.length; cluster++) {
            if (runCount[cluster] > 1) {
                faults.add("The cluster " + quote(stops.label(cluster)) + " is split into " + runCount[cluster]
                        + " runs.");
            }
        }
        List<Integer> wanted = problem.shape().clusterOrder().stream()
                .filter(cluster -> runCount[cluster] > 0)
                .toList();
        if (problem.shape().isOrdered() && !runs.equals(wanted)) {
            faults.add("The clusters are not visited in the order asked for.");
        }
    }

    private static void checkLegs(Problem problem, Shape shape, int[] tour, List<String> faults) {
        for (int leg = 0; problem.forbidsLegs() && leg < shape.legCount(tour.length); leg++) {
            int to = tour[(leg + 1) % tour.length];
            if (problem.costs().cost(tour[leg], to) == Costs.FORBIDDEN) {
                faults.add("The leg from " + quote(problem.stops().id(tour[leg])) + " to "
                        + quote(problem.stops().id(to)) + " is forbidden.");
            }
        }
    }
}
