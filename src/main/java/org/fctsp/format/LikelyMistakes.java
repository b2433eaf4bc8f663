package org.fctsp.format;

import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Precedence;
import org.fctsp.problem.Problem;
import org.fctsp.problem.Stops;
import org.fctsp.problem.Timing;
import org.fctsp.problem.TourCheck;

/** Warnings about a request that is valid, but probably not what was meant. */
final class LikelyMistakes {
    private static final int MOST_LABEL_WARNINGS = 5;
    /** How many times the spread of the other stops a stop at 0,0 must be from them. */
    private static final int FAR = 10;

    private static final double YEAR_SECONDS = 365 * 86_400.0;

    private LikelyMistakes() {}

    static List<String> in(Problem problem, List<Integer> initialTour) {
        List<String> warnings = new ArrayList<>();
        if (problem.costs() instanceof CostMatrix matrix && matrix.largest() == 0 && problem.size() > 1) {
            warnings.add("Every cost in the matrix is 0, so every tour is as good as any other.");
        }
        if (problem.costs() instanceof Coordinates places) {
            findStrayOrigin(problem.stops(), places, warnings);
        }
        findLookalikeLabels(problem.stops(), warnings);
        Timing timing = problem.rules().timing();
        if (timing != null) {
            findOtherClock(problem.stops(), timing, warnings);
        }
        Precedence precedence = problem.rules().precedence();
        if (precedence != null
                && precedence.rules().stream()
                        .anyMatch(rule ->
                                List.of().equals(rule.before()) || List.of().equals(rule.after()))) {
            warnings.add(
                    "A precedence rule with an empty side has no effect; leave the side out to mean every other stop.");
        }
        if (!initialTour.isEmpty()) {
            List<String> faults = TourCheck.faults(
                    problem, initialTour.stream().mapToInt(Integer::intValue).toArray());
            if (!faults.isEmpty()) {
                warnings.add("The initialTour was repaired. " + faults.get(0)
                        + (faults.size() > 1 ? " Other faults: " + (faults.size() - 1) + "." : ""));
            }
        }
        return warnings;
    }

    private static void findOtherClock(Stops stops, Timing timing, List<String> warnings) {
        int[] missed = IntStream.range(0, stops.count())
                .filter(stop -> timing.latest(stop) < timing.departure())
                .toArray();
        if (missed.length > 0) {
            warnings.add("The window of the stop " + quote(stops.id(missed[0]))
                    + (missed.length == 1 ? "" : ", like " + (missed.length - 1) + " more,")
                    + " closes before the departure; check that they are on the same clock and day.");
        }
        IntStream.range(0, stops.count())
                .filter(stop -> DoubleStream.of(timing.earliest(stop), timing.latest(stop))
                        .anyMatch(time -> Double.isFinite(time) && time - timing.departure() > YEAR_SECONDS))
                .findFirst()
                .ifPresent(stop -> warnings.add("The window of the stop " + quote(stops.id(stop))
                        + " is over a year after the departure; check that they are on the same clock, in seconds."));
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
        for (int cluster = 0; cluster < stops.clusterCount() && found < MOST_LABEL_WARNINGS; cluster++) {
            String label = stops.label(cluster);
            String twin = seen.putIfAbsent(
                    label.toLowerCase(Locale.ROOT)
                            .replace(" ", "")
                            .replace("\u00a0", "")
                            .strip(),
                    label);
            if (twin != null) {
                found++;
                warnings.add("The clusters " + quote(twin) + " and " + quote(label)
                        + " differ only in case or spaces; they are kept apart.");
            }
        }
    }
}
