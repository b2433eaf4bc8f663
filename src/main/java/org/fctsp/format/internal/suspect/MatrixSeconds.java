package org.fctsp.format.internal.suspect;

import java.util.stream.IntStream;
import org.fctsp.problem.internal.HalfMatrix;

/** Checks a matrix whose file names no unit, and which times take for seconds, against the stops' places. */
public final class MatrixSeconds {
    private static final int SAMPLED_STOPS = 40;

    /** Between nearer stops, a geocoder's error outweighs the road. */
    private static final double MIN_METRES = 200;

    // A road is from a little under the straight line, for rounding, to about so many times it.
    private static final double MIN_DETOUR = 0.95;
    private static final double MAX_USUAL_DETOUR = 2;

    // Along the straight line, in metres a second: a slow walk, and a motorway.
    private static final double MIN_SPEED = 0.5;
    private static final double MAX_SPEED = 40;

    public enum Verdict {
        SECONDS,
        METRES,
        /** Minutes, hours or kilometres. */
        TOO_FAST,
        TOO_SLOW,
        /** The stops have no latitudes and longitudes, or are too close together. */
        UNKNOWN
    }

    private MatrixSeconds() {}

    /** The places give the metres between two stops, or NaN. */
    public static Verdict judge(double[][] matrix, HalfMatrix.Entries places) {
        int[] stops = IntStream.iterate(
                        0, stop -> stop < matrix.length, stop -> stop + 1 + matrix.length / SAMPLED_STOPS)
                .toArray();
        double[] costPerMetre = IntStream.of(stops)
                .boxed()
                .flatMapToDouble(from -> IntStream.of(stops)
                        .filter(to -> places.cost(from, to) >= MIN_METRES && HalfMatrix.isFilled(matrix[from][to]))
                        .mapToDouble(to -> matrix[from][to] / places.cost(from, to)))
                .sorted()
                .toArray();
        if (costPerMetre.length == 0) {
            return Verdict.UNKNOWN;
        }
        double median = costPerMetre[costPerMetre.length / 2];
        if (costPerMetre[costPerMetre.length / 50] >= MIN_DETOUR && median <= MAX_USUAL_DETOUR) {
            return Verdict.METRES;
        }
        return 1 / median > MAX_SPEED ? Verdict.TOO_FAST : 1 / median < MIN_SPEED ? Verdict.TOO_SLOW : Verdict.SECONDS;
    }
}
