package org.fctsp.solver.internal.order;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.fctsp.solver.Budget;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.NodeQueue;
import org.fctsp.solver.network.Shuffle;
import org.jspecify.annotations.Nullable;

/**
 * Iterated local search over the order of the groups, on one thread. Each order is priced with its best entries, exits
 * and inner paths, so one move here stands for many moves of nodes, of which most would lose by themselves.
 */
final class OrderSearch {
    private static final int SWAPS_PER_KICK = 2;
    private static final int REVERSAL_PERCENT = 25;
    private static final int KICK_ATTEMPTS = 12;

    private final GroupGraph graph;
    private final Groups groups;
    private final Budget budget;
    private final Trellis trellis;
    private final GroupOrder order;
    private final GroupOrder accepted;

    private final NodeQueue active;
    private final KOptMove move = new KOptMove();
    /** The ends of the legs that a move cuts. */
    private final int[] positions = new int[6];

    private final int[] cuts = new int[4];
    /** Only the legs after the positions in this range may be cut; the others are links. */
    private int minCut;

    private int maxCut;
    private @Nullable Predicate<int[]> allowed;

    OrderSearch(GroupGraph graph, Budget budget) {
        this.graph = graph;
        this.budget = budget;
        groups = graph.network().groups();
        trellis = new Trellis(graph);
        order = new GroupOrder(graph, trellis);
        accepted = new GroupOrder(graph, trellis);

        active = new NodeQueue(groups.count());
    }

    /** A descent from the order of a cycle that keeps the rules, and then so many kicks. */
    int[] improve(int[] cycle, int kicks, SplittableRandom random) {
        return improve(cycle, kicks, null, random);
    }

    int[] improve(int[] cycle, int kicks, @Nullable Predicate<int[]> allowedOrders, SplittableRandom random) {
        allowed = allowedOrders;
        trellis.clearIfStale();
        load(cycle, random);
        if (minCut < maxCut) {
            for (int group : Shuffle.permutation(groups.count(), random)) {
                active.add(group);
            }
            descend();
            kick(kicks, random);
        }
        return order.toCycle();
    }

    private void kick(int kicks, SplittableRandom random) {
        accepted.copy(order);

        for (int kick = 0; kick < kicks && !budget.isSpent(); kick++) {
            if (trellis.clearIfStale()) {
                order.reprice();
                accepted.copy(order);
            }
            int group = random.nextInt(groups.count());
            for (int swap = 0; swap < SWAPS_PER_KICK; swap++) {
                swapNear(group, random);
            }
            descend();
            if (order.length() <= accepted.length()) {
                accepted.copy(order);
            } else {
                order.copy(accepted);
            }
        }
    }

    /** Starts the order at a linked group if there is one, and at a group with few entries to choose from. */
    private void load(int[] given, SplittableRandom random) {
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
        order.load(groupOrder, entries[start]);
        minCut = 0;
        while (minCut < count && groups.follower(groupOrder[minCut]) >= 0) {
            minCut++;
        }
        maxCut = count - 1;
        while (maxCut > minCut && groups.follower(groupOrder[maxCut]) >= 0) {
            maxCut--;
        }
    }

    private int anchorRank(int group) {
        boolean linked = groups.follower(group) >= 0 || groups.leader(group) >= 0;
        return (linked ? 0 : 2) + (groups.size(group) == 1 ? 0 : 1);
    }

    private void descend() {
        for (int looks = 1; !active.isEmpty(); looks++) {
            if (looks % 64 == 0 && budget.isSpent()) {
                active.clear();
                return;
            }
            int group = active.take();
            for (int side = 0; side < 2; side++) {
                if (cut(0, group, side) && extend(1, order.savingAfter(Math.min(positions[0], positions[1])))) {
                    break;
                }
            }
        }
    }

    /** Notes the leg before a group, or with side 1 the leg after it, as a move's cut. False if it is a link. */
    private boolean cut(int index, int group, int side) {
        int at = order.positionOf(group);
        at = at == 0 && side == 0 ? groups.count() : at;
        positions[2 * index] = at;
        positions[2 * index + 1] = at + 2 * side - 1;
        return at + side - 1 >= minCut && at + side - 1 <= maxCut;
    }

    /** Joins the loose end to a candidate and cuts a leg there, as Lin and Kernighan do. Applies the first gain. */
    private boolean extend(int cutCount, long gain) {
        int loose = order.groupAt(positions[2 * cutCount - 1]);
        for (int candidate : graph.candidates(loose)) {
            long joined = gain - graph.distance(loose, candidate);
            if (joined <= 0) {
                break;
            }
            for (int side = 0; side < 2; side++) {
                if (!cut(cutCount, candidate, side)
                        || Math.abs(positions[2 * cutCount] - positions[2 * cutCount - 1]) < 2) {
                    continue;
                }
                int at = positions[2 * cutCount];
                long opened = joined + order.savingAfter(at + side - 1);
                int end = order.groupAt(positions[2 * cutCount + 1]);
                if (opened > graph.distance(end, order.groupAt(positions[0])) && closes(cutCount + 1)) {
                    return true;
                }
                if (cutCount == 1 && extend(2, opened)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean closes(int cutCount) {
        if (move.setSequential(positions, cutCount)
                && order.estimateWith(move) < order.length()
                && order.lengthWith(move) < order.length()
                && isAllowed()) {
            apply();
            return true;
        }
        return false;
    }

    private boolean isAllowed() {
        return allowed == null || allowed.test(order.groupsAfter(move));
    }

    private void apply() {
        active.add(order.groupAt(move.firstCut()));
        active.add(order.groupAt(move.lastCut() + 1));
        for (int stretch = 0; stretch < move.stretchCount(); stretch++) {
            active.add(order.groupAt(move.from(stretch)));
            active.add(order.groupAt(move.to(stretch)));
        }
        order.apply(move);
    }

    /** A kick: swaps stretches whose ends are chosen by a random walk from the group. */
    private void swapNear(int start, SplittableRandom random) {
        int count = 0;
        int group = start;
        for (int attempt = 0; attempt < KICK_ATTEMPTS && count < cuts.length; attempt++) {
            int[] candidates = graph.candidates(group);
            group = candidates[random.nextInt(candidates.length)];
            int cut = Math.max(minCut, Math.min(maxCut, order.positionOf(group) - random.nextInt(2)));
            if (Arrays.binarySearch(cuts, 0, count, cut) < 0) {
                cuts[count++] = cut;
                Arrays.sort(cuts, 0, count);
            }
        }
        if (count > 1) {
            int reversed = 0;
            for (int stretch = 0; stretch < count - 1; stretch++) {
                reversed |= count == 2 || random.nextInt(100) < REVERSAL_PERCENT ? 1 << stretch : 0;
            }
            move.setSwap(cuts, count, reversed);
            if (isAllowed()) {
                apply();
            }
        }
    }
}
