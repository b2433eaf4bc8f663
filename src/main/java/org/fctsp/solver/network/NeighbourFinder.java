package org.fctsp.solver.network;

import java.util.Arrays;
import org.fctsp.solver.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Chooses candidate legs in two parts, inside the node's group and outside it. Under the penalties alone, a node of a
 * large group would have no candidate by which to leave.
 */
final class NeighbourFinder {
    private static final int FROM_LINKED_GROUP = 3;
    /** In a larger group, most nodes are too far inside to be worth a search of each quadrant outside. */
    private static final int MAX_NODES_LOOKING_AROUND = 8;

    private final Network network;
    private final Groups groups;
    private final Neighbours.Quota quota;
    private final boolean leaving;
    private final Budget budget;
    private final @Nullable Points points;
    private final NearestNodes found;
    private final @Nullable KdTree[] trees;
    private final int[] first;
    private int[] nodes;
    private long[] costs;
    private int count;

    NeighbourFinder(Network network, Neighbours.Quota quota, boolean leaving, Budget budget) {
        this.network = network;
        this.groups = network.groups();
        this.quota = quota;
        this.leaving = leaving;
        this.budget = budget;
        points = network.points();
        found = new NearestNodes(groups, Math.max(FROM_LINKED_GROUP, quota.inside() + quota.outside()));
        trees = new KdTree[groups.count() + 1];
        first = new int[network.size() + 1];
        nodes = new int[network.size() * (quota.inside() + quota.outside() + 1)];
        costs = new long[nodes.length];
    }

    Neighbours findAll() {
        for (int node = 0; node < network.size(); node++) {
            if (node % 16 == 0) {
                budget.abortIfSpent();
            }
            if (node != network.freeNode()) {
                findFor(node);
            }
            first[node + 1] = count;
        }
        return new Neighbours(first, nodes, costs);
    }

    private void findFor(int node) {
        int group = groups.of(node);
        int follower = groups.follower(group);
        int leader = groups.leader(group);
        if (groups.size(group) > 1) {
            addNearest(node, group, quota.inside(), quota.inside());
            if (groups.size(group) > quota.inside() + 1) {
                fillEmptyQuadrants(node, group);
            }
        }
        if (groups.count() > 1 && (follower < 0 || leader < 0)) {
            int wanted = quota.outside() + Math.max(0, quota.inside() + 1 - groups.size(group)) / 2;
            addNearest(node, groups.count(), wanted, quota.perGroup());
            if (groups.size(group) <= MAX_NODES_LOOKING_AROUND) {
                fillEmptyQuadrants(node, groups.count());
            }
        }
        addLinked(node, follower, leaving);
        addLinked(node, leader, !leaving);
        int free = network.freeNode();
        if (free >= 0
                && (groups.follower(groups.of(free)) < 0
                        || groups.leader(groups.of(free)) < 0
                        || groups.of(free) == follower
                        || groups.of(free) == leader)) {
            add(node, free);
        }
    }

    private void addLinked(int node, int group, boolean rightWay) {
        if (group >= 0 && groups.first(group) != network.freeNode() && (rightWay || !network.isDirected())) {
            addNearest(node, group, FROM_LINKED_GROUP, FROM_LINKED_GROUP);
        }
    }

    /** The scope is a group, or the group count for all groups but the node's own. */
    private void addNearest(int node, int scope, int wanted, int perGroup) {
        found.reset(wanted, perGroup);
        search(node, scope, KdTree.ANY_QUADRANT);
        for (int rank = 0; rank < found.count(); rank++) {
            add(node, found.node(rank));
        }
    }

    /** Gives a node at the rim of a dense clump a way across to the next clump. */
    private void fillEmptyQuadrants(int node, int scope) {
        if (points == null) {
            return;
        }
        int filled = 0;
        for (int entry = first[node]; entry < count; entry++) {
            if (scope == groups.count() || groups.of(nodes[entry]) == scope) {
                filled |= 1 << KdTree.quadrant(points, node, nodes[entry]);
            }
        }
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            if (((filled >> quadrant) & 1) == 0) {
                found.reset(1, 1);
                search(node, scope, quadrant);
                if (found.count() > 0) {
                    add(node, found.node(0));
                }
            }
        }
    }

    private void search(int node, int scope, int quadrant) {
        boolean outside = scope == groups.count();
        int from = outside ? 0 : groups.first(scope);
        int to = outside ? network.size() - (network.freeNode() < 0 ? 0 : 1) : groups.end(scope);
        int skipped = outside ? groups.of(node) : KdTree.NO_GROUP;
        if (points != null) {
            KdTree tree = trees[scope];
            if (tree == null) {
                tree = new KdTree(points, groups, from, to, budget);
                trees[scope] = tree;
            }
            tree.findNearest(node, quadrant, skipped, found);
            return;
        }
        // Starting after the node itself spreads equal costs over the nodes, instead of favouring the first few.
        int other = node >= from && node < to ? node : from;
        for (int i = from; i < to; i++) {
            other = other + 1 == to ? from : other + 1;
            if (other != node && groups.of(other) != skipped) {
                found.offer(other, (double) Network.lengthOf(cost(node, other)));
            }
        }
    }

    private long cost(int node, int other) {
        return leaving ? network.cost(node, other) : network.cost(other, node);
    }

    private void add(int node, int other) {
        for (int entry = first[node]; entry < count; entry++) {
            if (nodes[entry] == other) {
                return;
            }
        }
        if (count == nodes.length) {
            nodes = Arrays.copyOf(nodes, count + count / 2);
            costs = Arrays.copyOf(costs, nodes.length);
        }
        long cost = cost(node, other);
        int entry = count++;
        for (; entry > first[node] && Network.lengthOf(costs[entry - 1]) > Network.lengthOf(cost); entry--) {
            nodes[entry] = nodes[entry - 1];
            costs[entry] = costs[entry - 1];
        }
        nodes[entry] = other;
        costs[entry] = cost;
    }
}
