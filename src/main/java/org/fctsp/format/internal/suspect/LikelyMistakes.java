package org.fctsp.format.internal.suspect;

import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Metric;
import org.fctsp.problem.NamedCosts;
import org.fctsp.problem.Plan;
import org.fctsp.problem.Precedence;
import org.fctsp.problem.Problem;
import org.fctsp.problem.Shift;
import org.fctsp.problem.Stops;
import org.fctsp.problem.Timing;
import org.fctsp.problem.Vehicle;

/** Warnings about a request that is valid, but probably not what was meant. */
public final class LikelyMistakes {
    private static final int MAX_LABEL_WARNINGS = 5;
    /** How many times the spread of the other stops a stop at 0,0 must be from them. */
    private static final int FAR = 10;

    private static final double YEAR_SECONDS = 365 * 86_400.0;

    private LikelyMistakes() {}

    /** The costs are deliberate if the request names its metric, or is a benchmark. */
    public static List<String> in(Problem problem, boolean deliberateCosts, List<List<Integer>> initialRoutes) {
        List<String> warnings = new ArrayList<>();
        if (problem.costs() instanceof CostMatrix matrix) {
            Optional.ofNullable(SuspectMatrix.check(problem, matrix, deliberateCosts))
                    .ifPresent(warnings::add);
        }
        if (problem.costs() instanceof Coordinates places) {
            findStrayOrigin(problem.stops(), places, warnings);
            if (!deliberateCosts
                    && places.metric() == Metric.EUCLIDEAN
                    && Degrees.areLikely(problem.size(), places::x, places::y)) {
                warnings.add("The x and y look like degrees, but are read as a plane; call them lon and lat, "
                        + "or give --metric HAVERSINE. The metric EUCLIDEAN says that they are a plane.");
            }
        }
        if (problem.places() != null) {
            warnings.addAll(StrayStops.check(problem.stops(), problem.places()));
        }
        findLookalikeLabels(problem.stops(), warnings);
        Timing timing = problem.rules().timing();
        if (timing != null) {
            List<Vehicle> vehicles = IntStream.range(0, problem.vehicleCount())
                    .mapToObj(problem::vehicle)
                    .toList();
            findOtherClock(
                    problem.stops(),
                    timing,
                    vehicles.stream()
                            .mapToDouble(own -> own.shift().departure())
                            .min()
                            .orElseThrow(),
                    warnings);
            vehicles.stream()
                    .flatMap(own -> otherClock(own.shift())
                            .map(warning ->
                                    problem.fleet() == null ? warning : "Vehicle " + quote(own.id()) + ": " + warning)
                            .stream())
                    .findFirst()
                    .ifPresent(warnings::add);
        }
        Precedence precedence = problem.rules().precedence();
        if (precedence != null
                && precedence.rules().stream()
                        .anyMatch(rule ->
                                List.of().equals(rule.before()) || List.of().equals(rule.after()))) {
            warnings.add(
                    "A precedence rule with an empty side has no effect; leave the side out to mean every other stop.");
        }
        if (!initialRoutes.isEmpty() && !(problem.costs() instanceof NamedCosts)) {
            List<String> faults = Plan.of(
                            problem,
                            initialRoutes.stream()
                                    .map(route -> route.stream()
                                            .mapToInt(Integer::intValue)
                                            .toArray())
                                    .toList())
                    .faults(problem);
            if (!faults.isEmpty()) {
                warnings.add((problem.fleet() == null ? "The initialTour was" : "The initialRoutes were")
                        + " repaired. " + faults.get(0)
                        + (faults.size() > 1 ? " Other faults: " + (faults.size() - 1) + "." : ""));
            }
        }
        return warnings;
    }

    private static void findOtherClock(Stops stops, Timing timing, double departure, List<String> warnings) {
        int[] missed = IntStream.range(0, stops.count())
                .filter(stop -> timing.latest(stop) < departure)
                .toArray();
        if (missed.length > 0) {
            warnings.add("The window of the stop " + quote(stops.id(missed[0]))
                    + (missed.length == 1 ? "" : ", like " + (missed.length - 1) + " more,")
                    + " closes before the departure; check that they are on the same clock and day.");
        }
        IntStream.range(0, stops.count())
                .filter(stop -> DoubleStream.of(timing.earliest(stop), timing.latest(stop))
                        .anyMatch(time -> Double.isFinite(time) && time - departure > YEAR_SECONDS))
                .findFirst()
                .ifPresent(stop -> warnings.add("The window of the stop " + quote(stops.id(stop))
                        + " is over a year after the departure; check that they are on the same clock, in seconds."));
    }

    private static Optional<String> otherClock(Shift shift) {
        return DoubleStream.concat(
                        DoubleStream.of(shift.finishBy()),
                        shift.breaks().stream().mapToDouble(Shift.Break::latest))
                .filter(time ->
                        Double.isFinite(time) && (time < shift.departure() || time - shift.departure() > YEAR_SECONDS))
                .boxed()
                .findFirst()
                .map(time -> (time == shift.finishBy() ? "The shift ends " : "A break is due ")
                        + (time < shift.departure() ? "before" : "over a year after")
                        + " the departure; check that they are on the same clock and day.");
    }

    private static void findStrayOrigin(Stops stops, Coordinates places, List<String> warnings) {
        int stray = Stops.NONE;
        int other = Stops.NONE;
        double spread = 0;
        for (int stop = 0; stop < stops.count(); stop++) {
            if (places.x(stop) == 0 && places.y(stop) == 0) {
                stray = stray == Stops.NONE ? stop : stray;
            } else {
                other = other == Stops.NONE ? stop : other;
                spread = Math.max(
                        spread, Math.hypot(places.x(stop) - places.x(other), places.y(stop) - places.y(other)));
            }
        }
        if (stray != Stops.NONE && spread > 0 && Math.hypot(places.x(other), places.y(other)) > FAR * spread) {
            warnings.add("The stop " + quote(stops.id(stray))
                    + " is at 0,0, far from the rest; its coordinates may be missing.");
        }
    }

    private static void findLookalikeLabels(Stops stops, List<String> warnings) {
        Map<String, String> seen = new HashMap<>();
        int found = 0;
        for (int cluster = 0; cluster < stops.clusterCount() && found < MAX_LABEL_WARNINGS; cluster++) {
            String label = stops.label(cluster);
            String twin = seen.putIfAbsent(
                    // pandas turns the zone 7 into 7.0 in a column that has gaps.
                    Spelling.plain(label.endsWith(".0") ? label.substring(0, label.length() - 2) : label)
                            .toLowerCase(Locale.ROOT)
                            .replace(" ", "")
                            .strip(),
                    label);
            if (twin != null) {
                found++;
                warnings.add("The clusters " + quote(twin) + " and " + quote(label)
                        + " differ only in case or spaces, or in how they are encoded; they are kept apart.");
            }
        }
    }
}
