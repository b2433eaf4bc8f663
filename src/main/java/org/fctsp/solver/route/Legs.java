package org.fctsp.solver.route;

import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.route.moves.Move;
import org.fctsp.solver.route.moves.Route;

/** The costs of a route's legs. It says what a move adds to the length, and whether it keeps the groups and links. */
final class Legs {
    /** What {@link #change} gives for a move that splits a group or breaks a link. */
    static final long INVALID = Long.MAX_VALUE;

    private final Network network;
    private final Groups groups;
    private final Route route;
    /** Of the leg that leaves each node. */
    private final long[] costs;

    Legs(Network network, Route route) {
        this.network = network;
        this.route = route;
        groups = network.groups();
        costs = new long[network.size()];
    }

    Network network() {
        return network;
    }

    long cost(int leg) {
        return costs[route.node(leg)];
    }

    /** Takes note of the route's latest change. */
    void update() {
        for (int i = 0; i < route.relinkedCount(); i++) {
            int node = route.relinked(i);
            costs[node] = route.serves(node) ? network.cost(node, route.successor(node)) : 0;
        }
    }

    /** The length, from scratch. */
    long rescore() {
        long length = 0;
        for (int leg = 0; leg < route.size(); leg++) {
            length += network.length(route.node(leg), route.node(leg + 1));
        }
        return length;
    }

    long change(Move move) {
        if (move.growth() != 0) {
            return move.growth() > 0 ? changeOfInsertion(move) : changeOfRemoval(move);
        }
        int last = route.node(move.firstCut());
        long change = -costs[last];
        for (int stretch = 0; stretch < move.stretchCount(); stretch++) {
            int from = move.from(stretch);
            int to = move.to(stretch);
            if (!mayFollow(last, route.node(from)) || (from > to && turnsLinksRound(to, from))) {
                return INVALID;
            }
            change += network.cost(last, route.node(from)) - cost(Math.max(from, to));
            for (int at = from; at > to && network.isDirected(); at--) {
                change += network.cost(route.node(at), route.node(at - 1)) - cost(at - 1);
            }
            last = route.node(to);
        }
        int next = route.node(move.lastCut() + 1);
        change += network.cost(last, next);
        return mayFollow(last, next) && Math.abs(change) < Network.GROUP_PENALTY / 8 ? change : INVALID;
    }

    /** The anchor's group may lie at both ends of the route. Reversing all between them makes no new leg between groups. */
    private boolean turnsLinksRound(int first, int last) {
        return groups.hasLinks()
                && groups.of(route.node(first)) == groups.of(route.node(last))
                && route.boundary(first, 1) < last;
    }

    private long changeOfRemoval(Move move) {
        long change = network.cost(route.node(move.firstCut()), route.node(move.lastCut() + 1));
        for (int leg = move.firstCut(); leg <= move.lastCut(); leg++) {
            change -= cost(leg);
        }
        return Network.lengthOf(change);
    }

    private long changeOfInsertion(Move move) {
        int last = route.node(move.firstCut());
        int next = route.node(move.firstCut() + 1);
        if (!fits(groups.of(route.node(move.from(0))), groups.of(last), groups.of(next))) {
            return INVALID;
        }
        long change = -costs[last];
        for (int i = 0, step = move.from(0) <= move.to(0) ? 1 : -1; i < move.growth(); i++) {
            int node = route.node(move.from(0) + step * i);
            change += network.cost(last, node);
            last = node;
        }
        return Network.lengthOf(change + network.cost(last, next));
    }

    /** A node goes beside others of its group, or if the route has none, between two groups. */
    private boolean fits(int group, int before, int after) {
        if (route.servesGroup(group)) {
            return group == before || group == after;
        }
        return (before != after || !route.isBoundary(route.boundary(0, 1)))
                && (!groups.hasLinks()
                        || (groupMayFollow(before, group, group) && groupMayFollow(group, after, group)));
    }

    /** An undirected network charges a link the same both ways, so its costs alone would let one be turned round. */
    private boolean mayFollow(int node, int next) {
        return !groups.hasLinks()
                || groups.of(node) == groups.of(next)
                || groupMayFollow(groups.of(node), groups.of(next), -1);
    }

    /** A link passes over the groups that are left out, but for one that is being added. */
    private boolean groupMayFollow(int group, int next, int added) {
        int follower = groups.follower(group);
        while (follower >= 0 && follower != added && !route.servesGroup(follower)) {
            follower = groups.follower(follower);
        }
        if (follower >= 0) {
            return follower == next;
        }
        int leader = groups.leader(next);
        while (leader >= 0 && leader != added && !route.servesGroup(leader)) {
            leader = groups.leader(leader);
        }
        return leader < 0;
    }
}
