package org.fctsp.format.doubts;

import static org.fctsp.problem.RequestException.quote;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Metric;
import org.fctsp.problem.NamedCosts;
import org.fctsp.problem.Stops;
import org.fctsp.problem.matrix.NoRoute;
import org.fctsp.problem.model.Precedence;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shift;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.model.Vehicle;
import org.fctsp.problem.plan.Plan;
import org.jspecify.annotations.Nullable;

/** Finds what is valid in a request, but almost surely not what was meant. */
public final class LikelyMistakes {
    private static final int MAX_LABEL_DOUBTS = 5;
    private static final double DAY_SECONDS = 86_400;
    private static final double YEAR_SECONDS = 365 * DAY_SECONDS;

    private LikelyMistakes() {}

    /** A request that names its metric has said that x and y are a plane. */
    public static void inCosts(Problem problem, boolean namesMetric, Doubts doubts) {
        if (problem.costs() instanceof CostMatrix matrix) {
            SuspectMatrix.check(problem, matrix, doubts);
        }
        // Beside a matrix the places are only drawn, and a source's places are checked once it has answered.
        boolean placesCount = problem.costs() instanceof Coordinates;
        if (!(problem.costs() instanceof NamedCosts)) {
            StrayStops.check(problem, stop -> true, placesCount, doubts);
        }
        if (problem.costs() instanceof Coordinates places
                && !namesMetric
                && places.metric() == Metric.EUCLIDEAN
                && Degrees.areLikely(problem.size(), places::x, places::y)) {
            boolean isSure =
                    problem.rules().timing() != null || Degrees.areOfOneTown(problem.size(), places::x, places::y);
            doubts.raiseIf(
                    unused -> isSure,
                    "/stops",
                    "The x and y look like degrees, but are read as a plane; call them lon and lat, or give --metric HAVERSINE. The metric EUCLIDEAN says that they are a plane.");
        }
    }

    public static void inRules(Problem problem, Doubts doubts) {
        findLookalikeLabels(problem.stops(), doubts);
        Timing timing = problem.rules().timing();
        if (timing != null) {
            checkWindows(problem, timing, doubts);
            checkShifts(problem, doubts);
        }
        Precedence precedence = problem.rules().precedence();
        if (precedence != null
                && precedence.rules().stream()
                        .anyMatch(rule -> List.of().equals(rule.before())
                                ? isFilled(rule.after())
                                : List.of().equals(rule.after()) && isFilled(rule.before()))) {
            doubts.raise(
                    "/precedence",
                    "A precedence rule with an empty side has no effect; leave the side out to mean every other stop, or remove the rule.");
        }
    }

    private static boolean isFilled(@Nullable List<String> side) {
        return side != null && !side.isEmpty();
    }

    public static void inInitialRoutes(Problem problem, List<List<Integer>> initialRoutes, Doubts doubts) {
        if (initialRoutes.isEmpty() || problem.costs() instanceof NamedCosts) {
            return;
        }
        List<String> faults = Plan.of(
                        problem,
                        initialRoutes.stream()
                                .map(route -> route.stream()
                                        .mapToInt(Integer::intValue)
                                        .toArray())
                                .toList())
                .faults(problem);
        if (!faults.isEmpty()) {
            doubts.warn((!problem.hasFleet() ? "The initialTour was" : "The initialRoutes were")
                    + " repaired. " + faults.get(0)
                    + (faults.size() > 1 ? " Other faults: " + (faults.size() - 1) + "." : ""));
        }
    }

    /** A window may have closed a while ago, when a day is planned again. It is on another clock if that was long ago. */
    private static void checkWindows(Problem problem, Timing timing, Doubts doubts) {
        Stops stops = problem.stops();
        double departure = IntStream.range(0, problem.vehicleCount())
                .mapToDouble(vehicle -> problem.vehicle(vehicle).shift().departure())
                .min()
                .orElseThrow();
        int[] missed = IntStream.range(0, stops.count())
                .filter(stop -> timing.latest(stop) < departure)
                .toArray();
        if (missed.length > 0) {
            boolean isOtherClock = IntStream.of(missed).anyMatch(stop -> isLongBefore(timing.latest(stop), departure))
                    || IntStream.range(0, stops.count())
                            .mapToDouble(timing::latest)
                            .filter(Double::isFinite)
                            .allMatch(latest -> latest < departure / 10);
            doubts.raiseIf(
                    unused -> isOtherClock,
                    "/stops/" + missed[0],
                    "The window of the stop " + quote(stops.id(missed[0]))
                            + (missed.length == 1 ? "" : ", like " + (missed.length - 1) + " more,")
                            + " closes before the departure; check that they are on the same clock and day.");
        }
        IntStream.range(0, stops.count())
                .filter(stop ->
                        isFarAfter(timing.earliest(stop), departure) || isFarAfter(timing.latest(stop), departure))
                .findFirst()
                .ifPresent(
                        stop -> doubts.raiseIf(
                                unused -> isOnAnotherClock(timing, stop, departure),
                                "/stops/" + stop,
                                "The window of the stop " + quote(stops.id(stop))
                                        + " is over a year after the departure; check that they are on the same clock, in seconds."));
    }

    private static boolean isLongBefore(double time, double departure) {
        return departure - time > DAY_SECONDS / 2;
    }

    private static boolean isFarAfter(double time, double departure) {
        return Double.isFinite(time) && time - departure > YEAR_SECONDS;
    }

    /** A huge close, such as 2147483647, is a common way to say that there is none. */
    private static boolean isOnAnotherClock(Timing timing, int stop, double departure) {
        return isFarAfter(timing.earliest(stop), departure) || !NoRoute.looksLikeStandIn(timing.latest(stop));
    }

    private static void checkShifts(Problem problem, Doubts doubts) {
        for (int index = 0; index < problem.vehicleCount(); index++) {
            Vehicle vehicle = problem.vehicle(index);
            Shift shift = vehicle.shift();
            for (double time : DoubleStream.concat(
                            DoubleStream.of(shift.finishBy()),
                            shift.breaks().stream().mapToDouble(Shift.Break::latest))
                    .toArray()) {
                if (time < shift.departure()
                        || (isFarAfter(time, shift.departure()) && !NoRoute.looksLikeStandIn(time))) {
                    doubts.raiseIf(
                            unused -> time > shift.departure()
                                    || isLongBefore(time, shift.departure())
                                    || time < shift.departure() / 10,
                            (!problem.hasFleet() ? "" : "/vehicles/" + index)
                                    + (time == shift.finishBy() ? "/finishBy" : "/breaks"),
                            (!problem.hasFleet()
                                            ? ""
                                            : "Vehicle " + quote(problem.fleet().id(index)) + ": ")
                                    + (time == shift.finishBy() ? "The shift ends " : "A break is due ")
                                    + (time < shift.departure() ? "before" : "over a year after")
                                    + " the departure; check that they are on the same clock and day.");
                    return;
                }
            }
        }
    }

    private static void findLookalikeLabels(Stops stops, Doubts doubts) {
        Map<String, String> seen = new HashMap<>();
        int found = 0;
        for (int cluster = 0; cluster < stops.clusterCount() && found < MAX_LABEL_DOUBTS; cluster++) {
            String label = stops.label(cluster);
            String twin = seen.putIfAbsent(Spelling.ofLabel(label), label);
            if (twin != null) {
                found++;
                doubts.raise(
                        "/stops",
                        "The clusters " + quote(twin) + " and " + quote(label)
                                + " differ only in case, spaces or how they are written; give them one label, or two that differ.");
            }
        }
    }
}
