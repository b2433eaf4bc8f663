package org.fctsp.problem;

import java.util.stream.IntStream;

/** What each leg costs. */
public sealed interface Costs permits Coordinates, CostMatrix, NamedCosts {
    double FORBIDDEN = Double.POSITIVE_INFINITY;

    /** The largest coordinate or cost accepted, so that squares and sums stay finite. */
    double LARGEST = 1e100;

    /** The cost from one stop to another, or {@link #FORBIDDEN}. */
    double cost(int from, int to);

    /** The rows of a matrix of some stops. */
    default double[][] between(int[] stops) {
        return IntStream.of(stops)
                .mapToObj(from ->
                        IntStream.of(stops).mapToDouble(to -> cost(from, to)).toArray())
                .toArray(double[][]::new);
    }
}
