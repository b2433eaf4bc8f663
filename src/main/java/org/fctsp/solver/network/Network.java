package org.fctsp.solver.network;

import java.util.Objects;
import java.util.stream.IntStream;
import org.fctsp.solver.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The problem as the searches see it: find the cheapest cycle through the nodes.
 *
 * <p>A leg's cost is a whole number with two parts. The low bits are its length. The high bits are a penalty for
 * leaving a group, which is lower towards a linked group. A cycle pays the least penalty exactly when it keeps every
 * group together and follows every link, so no move with a positive gain can break a rule. Sums of penalties may
 * overflow; differences between cycles do not.
 */
public final class Network {
    /** The penalty for a leg that leaves a group. */
    public static final long GROUP_PENALTY = 1L << 53;

    private static final long LINK_PENALTY = GROUP_PENALTY / 4 * 3;
    private static final int PENALTY_BITS = 64 - 51;

    /** The length of a forbidden leg, which exceeds that of any cycle without one. */
    public static final long FORBIDDEN = 1L << 42;

    /** Beyond this, computing a distance beats the cache miss of looking it up. */
    private static final int MAX_TABULATED_POINTS = 400;

    private static final long[] NO_TABLE = {};

    private final int size;
    private final boolean directed;
    private final Groups groups;
    private final int freeNode;
    private final @Nullable Points points;
    private final double scale;
    private final long[] table;
    private final boolean hasReducedCosts;
    /** Three coordinates a node, if costs are Euclidean, with no links and no free node; else empty. */
    private final double[] plane;

    private final double rounding;

    /** The length of the leg between two nodes, neither of them the free one. */
    interface Lengths {
        long between(int from, int to);
    }

    private Network(
            Groups groups,
            int freeNode,
            boolean directed,
            @Nullable Points points,
            double scale,
            long[] table,
            boolean hasReducedCosts) {
        this.size = groups.end(groups.count() - 1);
        this.groups = groups;
        this.freeNode = freeNode;
        this.directed = directed;
        this.points = points;
        this.scale = scale;
        this.table = table;
        this.hasReducedCosts = hasReducedCosts;
        plane = points != null && points.isEuclidean() && freeNode < 0 && !groups.hasLinks()
                ? points.xyz
                : new double[0];
        rounding = points == null ? 0 : points.rounding();
    }

    static Network of(Groups groups, int freeNode, Points points, double scale, Budget budget) {
        Network computed = new Network(groups, freeNode, false, points, scale, NO_TABLE, false);
        return computed.size > MAX_TABULATED_POINTS
                ? computed
                : computed.tabulated((from, to) -> points.cost(from, to, scale), budget);
    }

    static Network of(Groups groups, int freeNode, boolean directed, Lengths lengths, Budget budget) {
        return new Network(groups, freeNode, directed, null, 1, NO_TABLE, false).tabulated(lengths, budget);
    }

    private Network tabulated(Lengths lengths, Budget budget) {
        long[] costs = new long[size * size];
        for (int from = 0; from < size; from++) {
            budget.abortIfSpent();
            for (int to = 0; to < size; to++) {
                long length = from == freeNode || to == freeNode ? 0 : lengths.between(from, to);
                costs[from * size + to] = length + penalty(from, to);
            }
        }
        return new Network(groups, freeNode, directed, points, scale, costs, false);
    }

    /**
     * A network with a node for each group, at the distances between the groups' centres or their mean ones. In reduced
     * costs the shortest leg says more, since the legs of good cycles are near zero.
     */
    public Network coarse(Budget budget) {
        int count = groups.count();
        boolean[] linked = new boolean[count];
        for (int group = 0; group < count; group++) {
            linked[group] = groups.follower(group) >= 0;
        }
        Groups singles = new Groups(IntStream.range(0, count).toArray(), linked);
        int free = freeNode < 0 ? -1 : count - 1;
        if (points != null) {
            return of(singles, free, points.centres(groups, free < 0 ? count : free), scale, budget);
        }
        return of(singles, free, directed, hasReducedCosts ? this::minLength : this::meanLength, budget);
    }

    /** The network in {@link ReducedCosts}, which has the same cheapest cycle. */
    public Network reduced(long[] multipliers, Budget budget) {
        return new Network(
                groups, freeNode, true, null, 1, new ReducedCosts(this, multipliers, budget).table(budget), true);
    }

    /** Some nodes of a network of points, but not the free one, in new groups with no links. */
    public Network part(int[] nodes, int[] groupOfNode, Budget budget) {
        Groups regrouped = new Groups(groupOfNode, new boolean[groupOfNode[nodes.length - 1] + 1]);
        return of(regrouped, -1, Objects.requireNonNull(points).select(nodes), scale, budget);
    }

    private long minLength(int fromGroup, int toGroup) {
        long min = Long.MAX_VALUE;
        for (int from = groups.first(fromGroup); from < groups.end(fromGroup); from++) {
            min = Math.min(min, length(from, nearestIn(toGroup, from, true, -1)));
        }
        return min;
    }

    private long meanLength(int fromGroup, int toGroup) {
        double sum = 0;
        int allowed = 0;
        for (int from = groups.first(fromGroup); from < groups.end(fromGroup); from++) {
            for (int to = groups.first(toGroup); fromGroup != toGroup && to < groups.end(toGroup); to++) {
                long length = length(from, to);
                sum += length == FORBIDDEN ? 0 : (double) length;
                allowed += length == FORBIDDEN ? 0 : 1;
            }
        }
        return allowed == 0 ? FORBIDDEN : (long) (sum / allowed);
    }

    /** The group's node that is cheapest to go to from the given node, or to come from; never the one excepted. */
    public int nearestIn(int group, int node, boolean leaving, int except) {
        int nearest = -1;
        long least = Long.MAX_VALUE;
        for (int other = groups.first(group); other < groups.end(group); other++) {
            long cost = leaving ? cost(node, other) : cost(other, node);
            if (cost < least && other != except) {
                least = cost;
                nearest = other;
            }
        }
        return nearest;
    }

    /** The length part of a cost, or of a sum or difference of costs. */
    public static long lengthOf(long cost) {
        return cost << PENALTY_BITS >> PENALTY_BITS;
    }

    /** How many forbidden legs are in a cycle's length, if the problem forbids any. */
    public static long forbiddenLegs(long length) {
        return length / FORBIDDEN;
    }

    public int size() {
        return size;
    }

    /** Whether a leg's cost depends on its direction, so that no part of a cycle may be reversed for free. */
    public boolean isDirected() {
        return directed;
    }

    public Groups groups() {
        return groups;
    }

    /** The node, at no distance from any other, that closes an open path; -1 if there is none. */
    public int freeNode() {
        return freeNode;
    }

    public boolean hasPoints() {
        return points != null;
    }

    @Nullable
    Points points() {
        return points;
    }

    public long cost(int from, int to) {
        return table.length != 0 ? table[from * size + to] : computedCost(from, to);
    }

    /** A method of its own, so that the table look-up is small enough for a native build to inline. */
    private long computedCost(int from, int to) {
        if (plane.length == 0) {
            return rarerCost(from, to);
        }
        int apart = groups.of(from) ^ groups.of(to);
        return lengthInPlane(from, to) + (GROUP_PENALTY & ((apart | -apart) >> 31));
    }

    private long lengthInPlane(int from, int to) {
        double dx = plane[3 * from] - plane[3 * to];
        double dy = plane[3 * from + 1] - plane[3 * to + 1];
        return (long) (Math.sqrt(dx * dx + dy * dy) * scale + rounding);
    }

    /** Kept out of the common cases, so that those stay small enough to compile quickly wherever they are inlined. */
    private long rarerCost(int from, int to) {
        long penalty = penalty(from, to);
        return from == freeNode || to == freeNode
                ? penalty
                : penalty + Objects.requireNonNull(points).cost(from, to, scale);
    }

    public long length(int from, int to) {
        return table.length == 0 && plane.length != 0 ? lengthInPlane(from, to) : lengthOf(cost(from, to));
    }

    /** The cost of a whole cycle. Only its difference from another cycle's has meaning. */
    public long cost(int[] cycle) {
        long cost = 0;
        for (int i = 0; i < size; i++) {
            cost += cost(cycle[i], cycle[i + 1 == size ? 0 : i + 1]);
        }
        return cost;
    }

    /** The length of a whole cycle, without penalties. */
    public long length(int[] cycle) {
        long length = 0;
        int previous = cycle[size - 1];
        for (int node : cycle) {
            length += length(previous, node);
            previous = node;
        }
        return length;
    }

    private long penalty(int from, int to) {
        int left = groups.of(from);
        int entered = groups.of(to);
        if (groups.hasLinks()
                && (groups.follower(left) == entered || (!directed && groups.follower(entered) == left))) {
            return LINK_PENALTY;
        }
        return left == entered ? 0 : GROUP_PENALTY;
    }
}
