package org.fctsp.solver.proof.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fctsp.problem.Costs;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;
import org.jspecify.annotations.Nullable;

/**
 * Held and Karp's dynamic programme over one range of nodes. It adds the request's own costs, so its answer does not
 * rest on how the network has rounded them.
 */
final class HeldKarp {
    /** A network's penalties are multiples of 2 to this power. */
    private static final int PENALTY_SHIFT = 51;
    /** A broken rule outweighs any number of forbidden legs. */
    private static final int RULE_SHIFT = 32;

    private final Network network;
    private final Reduction reduction;
    private final long[] legPenalty;
    private final double[] legCost;
    /** The best path through a set of the nodes, by that set and the node that it ends at. */
    private final long[] penalty;

    private final double[] cost;
    private final double[] remainder;
    private final byte[] previous;
    private int first;
    private int size;

    /**
     * A path, as its last nodes and the path before them. The least penalty comes first, and then the least cost.
     *
     * @param remainder what rounding has left out of the cost; with a huge leg, that can be all the other legs
     */
    record Path(@Nullable Path before, List<Integer> nodes, long penalty, double cost, double remainder) {
        static Path at(int node) {
            return new Path(null, List.of(node), 0, 0, 0);
        }

        int last() {
            return nodes.get(nodes.size() - 1);
        }

        Path orBetter(@Nullable Path other) {
            return other != null
                            && (other.penalty == penalty
                                    ? other.cost - cost <= remainder - other.remainder
                                    : other.penalty < penalty)
                    ? other
                    : this;
        }
    }

    HeldKarp(Network network, Reduction reduction, int maxSize) {
        this.network = network;
        this.reduction = reduction;
        legPenalty = new long[maxSize * maxSize];
        legCost = new double[maxSize * maxSize];
        int paths = maxSize * (1 << maxSize);
        penalty = new long[paths];
        cost = new double[paths];
        remainder = new double[paths];
        previous = new byte[paths];
    }

    /** The best of the paths, once each has gone on to the node. */
    Path bestTo(List<Path> paths, int node) {
        Path best = null;
        for (Path path : paths) {
            double leg = costOf(path.last(), node);
            best = new Path(
                            path,
                            List.of(node),
                            path.penalty + penaltyOf(path.last(), node),
                            path.cost + leg,
                            path.remainder + roundingError(path.cost, leg))
                    .orBetter(best);
        }
        return Objects.requireNonNull(best);
    }

    /** Goes on from the paths through all the nodes from first up to end. Gives the best path to each of them. */
    List<Path> through(List<Path> paths, int first, int end) {
        if (first == end) {
            return paths;
        }
        this.first = first;
        size = end - first;
        Path[] entries = new Path[size];
        for (int node = 0; node < size; node++) {
            entries[node] = bestTo(paths, first + node);
            int slot = (1 << node) * size + node;
            penalty[slot] = entries[node].penalty;
            cost[slot] = entries[node].cost;
            remainder[slot] = entries[node].remainder;
            for (int from = 0; from < size; from++) {
                legPenalty[node * size + from] = penaltyOf(first + from, first + node);
                legCost[node * size + from] = costOf(first + from, first + node);
            }
        }
        for (int set = 1; set < 1 << size; set++) {
            for (int rest = Integer.bitCount(set) == 1 ? 0 : set; rest != 0; rest &= rest - 1) {
                int last = Integer.numberOfTrailingZeros(rest);
                extend(set ^ (1 << last), last, set * size + last);
            }
        }
        List<Path> exits = new ArrayList<>();
        for (int exit = 0; exit < size; exit++) {
            exits.add(trace(exit, entries));
        }
        return exits;
    }

    /** Stores the best way through the set and then on to the next node. */
    private void extend(int set, int next, int slot) {
        long bestPenalty = Long.MAX_VALUE;
        double bestCost = 0;
        double bestRemainder = 0;
        for (int rest = set; rest != 0; rest &= rest - 1) {
            int last = Integer.numberOfTrailingZeros(rest);
            int before = set * size + last;
            long newPenalty = penalty[before] + legPenalty[next * size + last];
            double leg = legCost[next * size + last];
            double sum = cost[before] + leg;
            double lost = remainder[before] + roundingError(cost[before], leg);
            if (newPenalty == bestPenalty ? sum - bestCost < bestRemainder - lost : newPenalty < bestPenalty) {
                bestPenalty = newPenalty;
                bestCost = sum;
                bestRemainder = lost;
                previous[slot] = (byte) last;
            }
        }
        penalty[slot] = bestPenalty;
        cost[slot] = bestCost;
        remainder[slot] = bestRemainder;
    }

    private Path trace(int exit, Path[] entries) {
        Integer[] nodes = new Integer[size];
        int set = (1 << size) - 1;
        int slot = set * size + exit;
        int node = exit;
        for (int i = size - 1; i >= 0; i--) {
            nodes[i] = first + node;
            int before = previous[set * size + node];
            set ^= 1 << node;
            node = before;
        }
        return new Path(entries[nodes[0] - first].before, List.of(nodes), penalty[slot], cost[slot], remainder[slot]);
    }

    /** Knuth's two-sum. */
    private static double roundingError(double a, double b) {
        double sum = a + b;
        double bPart = sum - a;
        return (a - (sum - bPart)) + (b - bPart);
    }

    private long penaltyOf(int from, int to) {
        long rules = (network.cost(from, to) - network.length(from, to)) >> PENALTY_SHIFT;
        return (rules << RULE_SHIFT) + (reduction.ownCost(from, to) == Costs.FORBIDDEN ? 1 : 0);
    }

    private double costOf(int from, int to) {
        double own = reduction.ownCost(from, to);
        return own == Costs.FORBIDDEN ? 0 : own;
    }
}
