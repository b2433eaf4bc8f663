package org.fctsp.solver.tour.eax;

import org.fctsp.solver.network.LegCounts;
import org.fctsp.solver.network.Network;

/**
 * Nagata and Kobayashi's entropy-preserving selection, which prefers children that keep the population's legs diverse.
 */
final class Diversity {
    private static final double NO_LOSS = 1e-9;

    private final LegCounts counts;
    private final double[] entropyOfCount;

    Diversity(Network network, Individual[] population) {
        counts = new LegCounts(network.size(), network.isDirected());
        entropyOfCount = new double[population.length + 2];
        for (int count = 1; count < entropyOfCount.length; count++) {
            double share = (double) count / population.length;
            entropyOfCount[count] = -share * Math.log(share);
        }
    }

    void count(Individual individual) {
        for (int node = 0; node < individual.order.length; node++) {
            counts.add(node, individual.adjacency[2 * node + 1], 1);
        }
    }

    void count(Change change) {
        for (int edit = 0; edit < change.count(); edit++) {
            counts.add(change.from(edit), change.to(edit), change.sign(edit));
        }
    }

    /** A child's gain for each unit of entropy that it would cost. */
    double merit(Change change) {
        double loss = 0;
        for (int edit = 0; edit < change.count(); edit++) {
            int count = counts.get(change.from(edit), change.to(edit));
            int after = count + change.sign(edit);
            loss += after < 0 ? -entropyOfCount[1] : entropyOfCount[count] - entropyOfCount[after];
        }
        return (double) change.gain / Math.max(loss, NO_LOSS);
    }
}
