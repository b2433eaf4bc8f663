package org.fctsp.format.doubts;

import java.util.Optional;
import java.util.stream.IntStream;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Metric;
import org.fctsp.problem.matrix.HalfMatrix;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Timing;
import org.jspecify.annotations.Nullable;

/** Holds a matrix against the straight lines between the stops' places, which show what it counts. */
public final class MatrixUnit {
    private static final int SAMPLED_STOPS = 40;

    /** Between nearer stops, a geocoder's error outweighs the road. */
    private static final double MIN_METRES = 200;

    // A road is from a little under the straight line, for rounding, to about so many times it.
    private static final double MIN_DETOUR = 0.95;
    private static final double MAX_USUAL_DETOUR = 2;
    private static final double MAX_DETOUR = 10;

    // Along the straight line, in metres a second: a slow walk, a motorway, and sound.
    private static final double MIN_SPEED = 0.25;
    private static final double MAX_SPEED = 40;
    private static final double MAX_STATED_SPEED = 340;

    private MatrixUnit() {}

    /** Why the legs' times cannot be seconds between these places; null if they can. */
    public static @Nullable String doubtOf(Problem problem, boolean statesSpeed) {
        Timing timing = problem.rules().timing();
        Coordinates places = problem.places();
        if (timing == null
                || places == null
                || places.metric() != Metric.HAVERSINE
                || (timing.durations() == null && !(problem.costs() instanceof CostMatrix))) {
            return null;
        }
        double[] perMetre = perMetre(problem.size(), problem::duration, places::cost);
        double speed = perMetre.length == 0 ? Double.NaN : 1 / perMetre[perMetre.length / 2];
        boolean hasDurations = timing.durations() != null;
        if (statesSpeed && !hasDurations) {
            return speed > MAX_STATED_SPEED
                    ? "At that speed, the matrix has the vehicle go " + Math.round(speed)
                            + " m a second between the stops' places; give the speed in the matrix's own units a second, or its --unit."
                    : null;
        }
        String what =
                hasDurations ? "The durations count seconds, but " : "With no speed the matrix counts seconds, but ";
        String mend = hasDurations
                ? "; give seconds, or a row for each leg with a heading such as duration_min."
                : "; give its --unit, or a speed in its units a second.";
        if (speed >= 1 / MAX_USUAL_DETOUR && perMetre[perMetre.length / 50] >= MIN_DETOUR) {
            return what + "by the stops' places these are metres"
                    + (hasDurations ? mend : "; give a speed, such as --speed 30km/h, or --unit s.");
        }
        return speed > MAX_SPEED
                ? what + "that is faster than any road between the stops' places" + mend
                : speed < MIN_SPEED ? what + "that is slower than a walk between the stops' places" + mend : null;
    }

    /** Whether the costs are metres; empty if the places, which give metres or NaN, cannot tell. */
    public static Optional<Boolean> areMetres(int size, HalfMatrix.Entries costs, HalfMatrix.Entries places) {
        double[] perMetre = perMetre(size, costs, places);
        return perMetre.length == 0
                ? Optional.empty()
                : Optional.of(
                        perMetre[perMetre.length / 2] >= MIN_DETOUR && perMetre[perMetre.length / 2] <= MAX_DETOUR);
    }

    /** The median of a sample; NaN if no leg has a cost. */
    public static double typicalLeg(int size, HalfMatrix.Entries costs) {
        double[] perMetre = perMetre(size, costs, (from, to) -> MIN_METRES);
        return perMetre.length == 0 ? Double.NaN : MIN_METRES * perMetre[perMetre.length / 2];
    }

    /** Of a sample of the legs, in rising order. */
    private static double[] perMetre(int size, HalfMatrix.Entries costs, HalfMatrix.Entries places) {
        int[] stops = IntStream.iterate(0, stop -> stop < size, stop -> stop + 1 + size / SAMPLED_STOPS)
                .toArray();
        return IntStream.of(stops)
                .boxed()
                .flatMapToDouble(from -> IntStream.of(stops)
                        .filter(to -> to != from
                                && places.cost(from, to) >= MIN_METRES
                                && HalfMatrix.isFilled(costs.cost(from, to)))
                        .mapToDouble(to -> costs.cost(from, to) / places.cost(from, to)))
                .sorted()
                .toArray();
    }
}
