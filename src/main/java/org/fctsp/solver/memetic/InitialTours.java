package org.fctsp.solver.memetic;

import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.problem.plan.TourRepair;

/** Tours to start a search from. They keep the hard rules. */
public final class InitialTours {

    private InitialTours() {}

    /**
     * The stops in the order of their windows. A stop with none takes the time of the nearest stop that has one, along
     * a short tour.
     */
    static int[] byWindows(Problem problem, Timing timing, int[] shortTour) {
        int size = shortTour.length;
        double[] due = new double[size];
        double[] distance = new double[size];
        for (int stop = 0; stop < size; stop++) {
            boolean bound = Double.isFinite(timing.latest(stop))
                    && stop != problem.shape().start();
            due[stop] = (Math.max(timing.departure(), timing.earliest(stop)) + timing.latest(stop)) / 2;
            distance[stop] = bound ? 0 : Double.POSITIVE_INFINITY;
        }
        for (int direction = 1; direction >= -1; direction -= 2) {
            for (int at = direction > 0 ? 1 : size - 2; at >= 0 && at < size; at += direction) {
                int stop = shortTour[at];
                int from = shortTour[at - direction];
                boolean crosses =
                        problem.stops().clusterOf(stop) != problem.stops().clusterOf(from);
                double through = distance[from]
                        + Math.min(Costs.LARGEST, problem.costs().cost(from, stop))
                        + (crosses ? Costs.LARGEST : 0);
                if (through < distance[stop]) {
                    distance[stop] = through;
                    due[stop] = due[from];
                }
            }
        }
        Stops stops = problem.stops();
        int[] sorted = sortedBy(shortTour, stop -> due[stop]);
        double[] clusterDue = clusterTimes(stops, timing, sorted, due);
        return TourRepair.repair(
                problem,
                startingAt(
                        problem.shape().start(),
                        sortedBy(
                                sorted,
                                stop -> stops.clusterOf(stop) == Stops.NONE
                                        ? due[stop]
                                        : clusterDue[stops.clusterOf(stop)])));
    }

    /**
     * A cluster goes between its last opening and its first deadline, so that one with stops in two slots falls between
     * the slots. With no deadline it goes at its stops' median time.
     */
    private static double[] clusterTimes(Stops stops, Timing timing, int[] sorted, double[] due) {
        double[] times = new double[stops.clusterCount()];
        IntStream.of(sorted)
                .boxed()
                .filter(stop -> stops.clusterOf(stop) != Stops.NONE)
                .collect(Collectors.groupingBy(stops::clusterOf))
                .forEach((cluster, members) -> {
                    double opens =
                            members.stream().mapToDouble(timing::earliest).reduce(timing.departure(), Math::max);
                    double closes =
                            members.stream().mapToDouble(timing::latest).min().orElseThrow();
                    times[cluster] =
                            Double.isFinite(closes) ? (opens + closes) / 2 : due[members.get(members.size() / 2)];
                });
        return times;
    }

    private static int[] sortedBy(int[] stops, IntToDoubleFunction key) {
        return IntStream.of(stops)
                .boxed()
                .sorted(Comparator.comparingDouble(key::applyAsDouble))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** So that the repair does not turn the list to reach the start. */
    private static int[] startingAt(int start, int[] stops) {
        return IntStream.concat(IntStream.of(start).filter(stop -> stop != Stops.NONE), IntStream.of(stops))
                .toArray();
    }

    public static int[] reversed(Problem problem, int[] tour) {
        return TourRepair.repair(
                problem,
                IntStream.range(0, tour.length)
                        .map(at -> tour[tour.length - 1 - at])
                        .toArray());
    }

    /**
     * Keeps as many of the tour's first optional stops as leave it allowed, and no later than it is with none. One window may
     * cut that short early, so it is also tried without the optional stops that have one.
     */
    public static int[] cutShort(Problem problem, int[] tour) {
        if (!problem.mayLeaveOut()) {
            return tour;
        }
        int[] prefix = longestPrefix(problem, tour);
        Timing timing = problem.rules().timing();
        if (timing == null || !timing.hasWindows()) {
            return prefix;
        }
        int[] other = longestPrefix(
                problem,
                IntStream.of(tour)
                        .filter(stop -> problem.rules().priority(stop) == 0
                                || !(Double.isFinite(timing.earliest(stop)) || Double.isFinite(timing.latest(stop))))
                        .toArray());
        return other.length > prefix.length ? other : prefix;
    }

    private static int[] longestPrefix(Problem problem, int[] tour) {
        double minLateness = TourCheck.lateness(problem, withOptionalStopsBefore(0, problem, tour));
        int fits = 0;
        for (int tooLong = tour.length + 1; tooLong - fits > 1; ) {
            int middle = (fits + tooLong) / 2;
            int[] part = withOptionalStopsBefore(middle, problem, tour);
            boolean allowed = problem.allows(problem.vehicle(0), part)
                    && TourCheck.cost(problem, part) != Costs.FORBIDDEN
                    && TourCheck.lateness(problem, part) <= minLateness;
            fits = allowed ? middle : fits;
            tooLong = allowed ? tooLong : middle;
        }
        return withOptionalStopsBefore(fits, problem, tour);
    }

    private static int[] withOptionalStopsBefore(int position, Problem problem, int[] tour) {
        return IntStream.range(0, tour.length)
                .filter(at -> at < position || problem.rules().priority(tour[at]) == 0)
                .map(at -> tour[at])
                .toArray();
    }
}
