package org.fctsp.solver.paths.order;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fctsp.solver.Budget;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Finds a cycle with no forbidden leg by a depth-first search with restarts. Where few cycles have none, local search
 * gets to within a leg or two and stays there.
 */
final class Backtracking {
    /** With more allowed legs than this, local search has no trouble. */
    private static final int MAX_LEGS_PER_NODE = 40;

    private static final int FIRST_MAX_FAILURES = 30;

    private final GroupGraph graph;

    private final Groups groups;
    private final Budget budget;
    private final SplittableRandom random;
    private final LegFilter filter;
    private final int size;
    private long maxWork;
    private double failuresLeft;

    Backtracking(GroupGraph graph, long noRouteLength, Budget budget, SplittableRandom random) {
        this.graph = graph;
        this.budget = budget;
        this.random = random;
        groups = graph.network().groups();
        size = graph.network().size();
        filter = new LegFilter(graph, noRouteLength);
    }

    /** The legs between groups, as {@link LegFilter} takes them; none if the network is not sparse. */
    static int[] allowedLegs(Network network, long noRouteLength) {
        Groups groups = network.groups();
        int size = network.size();
        int[] legs = new int[noRouteLength == Long.MAX_VALUE ? 0 : MAX_LEGS_PER_NODE * size];
        int count = 0;
        for (int leg = 0; leg < size * size && count < legs.length; leg++) {
            int from = groups.of(leg / size);
            int to = groups.of(leg % size);
            if (from != to && groups.mayFollow(from, to) && network.length(leg / size, leg % size) < noRouteLength) {
                legs[count++] = leg;
            }
        }
        return Arrays.copyOf(legs, count < legs.length ? count : 0);
    }

    /** Null if none is found in so many steps. The paths through groups are not exact, so that proves nothing. */
    int @Nullable [] findCycle(int[] allowed, long maxSteps) {
        maxWork = filter.work() + maxSteps;
        for (double maxFailures = FIRST_MAX_FAILURES; hasTime(); maxFailures *= 1.1) {
            failuresLeft = maxFailures;
            int[] legs = complete(filter.apply(allowed));
            if (legs != null) {
                return toCycle(legs);
            }
            if (failuresLeft > 0) {
                break;
            }
        }
        return null;
    }

    private boolean hasTime() {
        return filter.work() < maxWork && !budget.isSpent();
    }

    /** One of the legs out of each group, so that they make a cycle; null if none is found. */
    private int @Nullable [] complete(int[] given) {
        int[] legs = given;
        while (legs.length > groups.count() && failuresLeft > 0 && hasTime()) {
            int leg = choose(legs);
            int group = filter.leaves(leg);
            boolean orderIsOpen = IntStream.of(legs)
                    .anyMatch(other -> filter.leaves(other) == group && filter.enters(other) != filter.enters(leg));
            IntPredicate chosen = other -> orderIsOpen
                    ? filter.leaves(other) == group && filter.enters(other) == filter.enters(leg)
                    : other == leg;
            int[] found = complete(filter.apply(IntStream.of(legs)
                    .filter(other -> filter.leaves(other) != group || chosen.test(other))
                    .toArray()));
            if (found != null) {
                return found;
            }
            failuresLeft--;
            legs = filter.apply(IntStream.of(legs).filter(chosen.negate()).toArray());
        }
        return legs.length == groups.count() ? legs : null;
    }

    /** A leg out of a group with the fewest choices of next group; once the order is fixed, with a choice of legs. */
    private int choose(int[] legs) {
        int best = -1;
        double bestRank = Double.POSITIVE_INFINITY;
        int[] seenFrom = new int[groups.count()];
        for (int first = 0, end = 0; first < legs.length; first = end) {
            int group = filter.leaves(legs[first]);
            int choices = 0;
            for (; end < legs.length && filter.leaves(legs[end]) == group; end++) {
                choices += seenFrom[filter.enters(legs[end])] == group + 1 ? 0 : 1;
                seenFrom[filter.enters(legs[end])] = group + 1;
            }
            double rank = (choices > 1 ? choices : groups.count()) + random.nextDouble();
            if (end - first > 1 && rank < bestRank) {
                bestRank = rank;
                best = legs[random.nextInt(first, end)];
            }
        }
        return best;
    }

    /** The legs are in the order of the groups that they leave. */
    private int[] toCycle(int[] legs) {
        int[] cycle = new int[size];
        for (int filled = 0, leg = legs[0]; filled < size; leg = legs[filter.enters(leg)]) {
            int group = filter.enters(leg);
            int first = groups.first(group);
            for (int at = 0; at < groups.size(group); at++) {
                cycle[filled++] = first + graph.table(group).node(leg % size - first, legs[group] / size - first, at);
            }
        }
        return cycle;
    }
}
