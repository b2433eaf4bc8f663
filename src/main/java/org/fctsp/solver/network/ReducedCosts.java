package org.fctsp.solver.network;

import java.util.Arrays;
import org.fctsp.solver.Budget;

/**
 * Reduced costs: each leg gains its tail's Lagrangian multiplier, and loses the duals of the node and group that it
 * enters. Every cycle changes by the same amount, so the best one stays the best, and its legs become the cheap ones.
 */
final class ReducedCosts {
    private final Network network;
    private final Groups groups;
    private final long[] multipliers;
    private final long[] intoNode;
    private final long[] intoGroup;

    ReducedCosts(Network network, long[] multipliers, Budget budget) {
        this.network = network;
        this.multipliers = multipliers;
        groups = network.groups();
        intoNode = new long[network.size()];
        intoGroup = new long[groups.count()];
        Arrays.fill(intoGroup, Long.MAX_VALUE);
        for (int to = 0; to < network.size(); to++) {
            budget.abortIfSpent();
            survey(to);
        }
    }

    private void survey(int to) {
        int group = groups.of(to);
        long inside = Long.MAX_VALUE;
        long outside = Long.MAX_VALUE;
        for (int from = 0; from < network.size(); from++) {
            long length = network.length(from, to) + multipliers[from];
            if (groups.of(from) != group) {
                outside = Math.min(outside, length);
            } else if (from != to) {
                inside = Math.min(inside, length);
            }
        }
        intoNode[to] = inside == Long.MAX_VALUE ? 0 : inside;
        if (outside != Long.MAX_VALUE) {
            intoGroup[group] = Math.min(intoGroup[group], outside - intoNode[to]);
        }
    }

    long[] table(Budget budget) {
        int size = network.size();
        long[] costs = new long[size * size];
        for (int from = 0; from < size; from++) {
            budget.abortIfSpent();
            for (int to = 0; to < size; to++) {
                long paid = intoNode[to] + (groups.of(from) == groups.of(to) ? 0 : intoGroup[groups.of(to)]);
                boolean unusable = from == to || network.length(from, to) == Network.FORBIDDEN;
                costs[from * size + to] = network.cost(from, to) + (unusable ? 0 : multipliers[from] - paid);
            }
        }
        return costs;
    }
}
