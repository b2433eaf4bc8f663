package org.fctsp.solver.paper;

import org.fctsp.solver.network.LegCounts;
import org.fctsp.solver.network.Network;

/** The penalty of each leg, and its weight lambda in the augmented cost. */
final class Penalties {
    private final LegCounts counts;
    private long lambda;

    Penalties(Network network) {
        counts = new LegCounts(network.size(), false);
    }

    void clear() {
        counts.clear();
        lambda = 0;
    }

    void setLambda(long lambda) {
        this.lambda = lambda;
    }

    int count(int a, int b) {
        return counts.get(a, b);
    }

    void raise(int a, int b) {
        counts.add(a, b, 1);
    }

    long weight(int a, int b) {
        return lambda * counts.get(a, b);
    }
}
