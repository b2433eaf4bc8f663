package org.fctsp.solver.memetic;

import org.fctsp.solver.network.Network;

/** Held and Karp's dynamic programme, for networks small enough to solve at once. */
final class ExactSearch {
    static final int MOST_NODES = 14;

    private ExactSearch() {}

    static int[] cheapestCycle(Network network) {
        int others = network.size() - 1;
        int all = (1 << others) - 1;
        // The cheapest path from the last node through a set of the others, ending at one of them.
        long[] cheapest = new long[(all + 1) * others];
        for (int set = 1; set <= all; set++) {
            for (int rest = set; rest != 0; rest &= rest - 1) {
                int last = Integer.numberOfTrailingZeros(rest);
                int before = set ^ (1 << last);
                int via = before == 0 ? others : bestBefore(network, cheapest, before, last);
                cheapest[set * others + last] =
                        (before == 0 ? 0 : cheapest[before * others + via]) + network.cost(via, last);
            }
        }
        int[] cycle = new int[others + 1];
        cycle[others] = others;
        int set = all;
        for (int i = others - 1; i >= 0; i--) {
            cycle[i] = bestBefore(network, cheapest, set, cycle[i + 1]);
            set ^= 1 << cycle[i];
        }
        return cycle;
    }

    private static int bestBefore(Network network, long[] cheapest, int set, int next) {
        int best = -1;
        long least = Long.MAX_VALUE;
        for (int rest = set; rest != 0; rest &= rest - 1) {
            int node = Integer.numberOfTrailingZeros(rest);
            long cost = cheapest[set * (network.size() - 1) + node] + network.cost(node, next);
            if (cost < least) {
                least = cost;
                best = node;
            }
        }
        return best;
    }
}
