package org.fctsp.solver.paths.order;

import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.fctsp.solver.Budget;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Shuffle;
import org.fctsp.solver.paths.Trellis;
import org.jspecify.annotations.Nullable;

/**
 * Iterated local search over the order of the groups, on one thread. Each order is priced with its best entries, exits
 * and inner paths, so one move here stands for many moves of nodes, of which most would lose by themselves.
 */
final class OrderSearch {
    private static final int SWAPS_PER_KICK = 2;

    private final Groups groups;
    private final Budget budget;
    private final Trellis trellis;
    private final GroupOrder order;
    private final Descent descent;
    private final Kicks kicks;

    OrderSearch(GroupGraph graph, Budget budget) {
        this.budget = budget;
        groups = graph.network().groups();
        trellis = new Trellis(graph.paths());
        order = new GroupOrder(graph, trellis);
        descent = new Descent(order, graph.candidates(), budget);
        kicks = new Kicks(order.route(), graph.candidates());
    }

    /** A descent from the order of a cycle that keeps the rules, and then so many kicks. */
    int[] improve(int[] cycle, int kickCount, @Nullable Predicate<int[]> allowed, SplittableRandom random) {
        trellis.clearIfStale();
        if (load(cycle, allowed, random)) {
            for (int group : Shuffle.permutation(groups.count(), random)) {
                descent.activate(group);
            }
            descent.run();
            order.commit();
            for (int kick = 0; kick < kickCount && !budget.isSpent(); kick++) {
                kick(random);
            }
        }
        return order.toCycle();
    }

    private void kick(SplittableRandom random) {
        if (trellis.clearIfStale()) {
            order.reprice();
        }
        int group = random.nextInt(groups.count());
        for (int swap = 0; swap < SWAPS_PER_KICK; swap++) {
            Move move = kicks.near(group, random);
            if (move != null && order.allows(move)) {
                descent.apply(move);
            }
        }
        descent.run();
        order.commitUnlessLonger();
    }

    /**
     * Starts the order at a linked group if there is one, and at a group with few entries to choose from. Returns
     * whether the links leave any move.
     */
    private boolean load(int[] given, @Nullable Predicate<int[]> allowed, SplittableRandom random) {
        int[] cycle = groups.alongLinks(given);
        int count = groups.count();
        int[] entries = new int[count];
        int found = 0;
        for (int i = 0; i < cycle.length; i++) {
            if (groups.of(cycle[i]) != groups.of(cycle[i == 0 ? cycle.length - 1 : i - 1])) {
                entries[found++] = cycle[i];
            }
        }
        int start = random.nextInt(count);
        for (int i = 0, offset = start; i < count; i++) {
            int other = (offset + i) % count;
            start = anchorRank(groups.of(entries[other])) < anchorRank(groups.of(entries[start])) ? other : start;
        }
        int[] groupOrder = new int[count];
        for (int i = 0; i < count; i++) {
            groupOrder[i] = groups.of(entries[(start + i) % count]);
        }
        order.load(groupOrder, entries[start], allowed);
        int minCut = 0;
        while (minCut < count && groups.follower(groupOrder[minCut]) >= 0) {
            minCut++;
        }
        int maxCut = count - 1;
        while (maxCut > minCut && groups.follower(groupOrder[maxCut]) >= 0) {
            maxCut--;
        }
        order.route().restrictCuts(minCut, maxCut);
        return minCut < maxCut;
    }

    private int anchorRank(int group) {
        boolean linked = groups.follower(group) >= 0 || groups.leader(group) >= 0;
        return (linked ? 0 : 2) + (groups.size(group) == 1 ? 0 : 1);
    }
}
