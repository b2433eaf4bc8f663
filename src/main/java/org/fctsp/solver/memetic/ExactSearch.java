package org.fctsp.solver.memetic;

import org.fctsp.problem.Costs;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;

/**
 * Held and Karp's dynamic programme, for networks small enough to solve at once. It adds the request's own costs, so
 * its answer does not rest on how the network has rounded them.
 */
final class ExactSearch {
    static final int MAX_NODES = 14;

    private final int others;
    /** For each leg: its toll, plus 1 if it is forbidden. The fewest penalties come first, and then the least cost. */
    private final long[][] legPenalty;

    private final double[][] legCost;
    /** The best path from the last node through a set of the others, by that set and the node that it ends at. */
    private final long[] penalty;

    private final double[] cost;
    /** What rounding has left out of the cost. Beside a huge leg, that is all the other legs. */
    private final double[] remainder;

    private final byte[] previous;

    private ExactSearch(Network network, Reduction reduction) {
        others = network.size() - 1;
        legPenalty = new long[others + 1][others + 1];
        legCost = new double[others + 1][others + 1];
        for (int from = 0; from <= others; from++) {
            for (int to = 0; to <= others; to++) {
                double own = reduction.ownCost(from, to);
                boolean forbidden = own == Costs.FORBIDDEN;
                legPenalty[from][to] = network.cost(from, to) - network.length(from, to) + (forbidden ? 1 : 0);
                legCost[from][to] = forbidden ? 0 : own;
            }
        }
        // One more, for the closed cycle.
        int paths = others * (1 << others) + 1;
        penalty = new long[paths];
        cost = new double[paths];
        remainder = new double[paths];
        previous = new byte[paths];
    }

    static int[] cheapestCycle(Network network, Reduction reduction) {
        return network.size() == 1 ? new int[1] : new ExactSearch(network, reduction).solve();
    }

    private int[] solve() {
        int all = (1 << others) - 1;
        for (int set = 1; set <= all; set++) {
            for (int rest = set; rest != 0; rest &= rest - 1) {
                int last = Integer.numberOfTrailingZeros(rest);
                extend(set ^ (1 << last), last, set * others + last);
            }
        }
        int path = cost.length - 1;
        extend(all, others, path);
        int[] cycle = new int[others + 1];
        cycle[others] = others;
        int set = all;
        for (int i = others - 1; i >= 0; i--) {
            cycle[i] = previous[path];
            path = set * others + cycle[i];
            set ^= 1 << cycle[i];
        }
        return cycle;
    }

    /** Stores the best way through the set and then on to the next node. */
    private void extend(int set, int next, int path) {
        penalty[path] = set == 0 ? legPenalty[others][next] : Long.MAX_VALUE;
        cost[path] = legCost[others][next];
        for (int rest = set; rest != 0; rest &= rest - 1) {
            int last = Integer.numberOfTrailingZeros(rest);
            int before = set * others + last;
            long newPenalty = penalty[before] + legPenalty[last][next];
            if (newPenalty > penalty[path]) {
                continue;
            }
            double leg = legCost[last][next];
            double sum = cost[before] + leg;
            double legPart = sum - cost[before];
            double lost = remainder[before] + ((cost[before] - (sum - legPart)) + (leg - legPart));
            if (newPenalty < penalty[path] || sum - cost[path] < remainder[path] - lost) {
                penalty[path] = newPenalty;
                cost[path] = sum;
                remainder[path] = lost;
                previous[path] = (byte) last;
            }
        }
    }
}
