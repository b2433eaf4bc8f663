package org.fctsp.solver.proof.bound;

import org.fctsp.solver.network.Network;

/** Tells the costs of a crane or a machine from those of roads, where a leg is within a few percent of its way back. */
public final class Asymmetry {
    private static final double MIN_STRONG = 0.1;
    private static final int SAMPLE_STRIDE = 7;

    private Asymmetry() {}

    /** If so, the assignment problem gives a good bound. Legs of the given length or more are left out. */
    public static boolean isStrong(Network network, long noRouteLength) {
        double difference = 0;
        double sum = 0;
        for (int from = 0; network.isDirected() && from < network.size(); from++) {
            for (int to = from % SAMPLE_STRIDE; to < from; to += SAMPLE_STRIDE) {
                long there = network.length(from, to);
                long back = network.length(to, from);
                if (Math.max(there, back) < noRouteLength) {
                    difference += (double) Math.abs(there - back);
                    sum += (double) (there + back);
                }
            }
        }
        return difference > MIN_STRONG * sum;
    }
}
