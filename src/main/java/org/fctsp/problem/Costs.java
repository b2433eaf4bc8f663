package org.fctsp.problem;

/** What each leg costs. */
public sealed interface Costs permits Coordinates, CostMatrix {
    double FORBIDDEN = Double.POSITIVE_INFINITY;

    /** The largest coordinate or cost accepted, so that squares and sums stay finite. */
    double LARGEST = 1e100;

    /** The cost from one stop to another, or {@link #FORBIDDEN}. */
    double cost(int from, int to);
}
