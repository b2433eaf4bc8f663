package org.fctsp.solver.internal.rules;

import org.fctsp.solver.internal.moves.Move;
import org.fctsp.solver.internal.moves.Route;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;

/** The costs of a route's legs. It says what a move adds to the length, and whether it keeps the groups and links. */
final class Legs {
    /** What {@link #change} gives for a move that splits a group or breaks a link. */
    static final long INVALID = Long.MAX_VALUE;

    private final Network network;
    private final Groups groups;
    private final Route route;
    private final long[] costs;

    Legs(Network network, Route route) {
        this.network = network;
        this.route = route;
        groups = network.groups();
        costs = new long[network.size() + 1];
    }

    Network network() {
        return network;
    }

    long cost(int leg) {
        return costs[leg];
    }

    /** Takes note that the nodes between these positions have changed. */
    void update(int from, int to) {
        for (int leg = from - 1; leg <= to; leg++) {
            costs[leg] = network.cost(route.node(leg), route.node(leg + 1));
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
        long change = -costs[move.firstCut()];
        int last = route.node(move.firstCut());
        for (int stretch = 0; stretch < move.stretchCount(); stretch++) {
            int from = move.from(stretch);
            int to = move.to(stretch);
            if (!mayFollow(last, route.node(from))) {
                return INVALID;
            }
            change += network.cost(last, route.node(from)) - costs[Math.max(from, to)];
            for (int at = from; at > to && network.isDirected(); at--) {
                change += network.cost(route.node(at), route.node(at - 1)) - costs[at - 1];
            }
            last = route.node(to);
        }
        int next = route.node(move.lastCut() + 1);
        change += network.cost(last, next);
        if (!mayFollow(last, next)) {
            return INVALID;
        }
        return move.growth() != 0
                ? changeInOrOut(move, change)
                : Math.abs(change) < Network.TOLL / 8 ? change : INVALID;
    }

    /** A stretch takes its own legs with it. */
    private long changeInOrOut(Move move, long changeAtCuts) {
        boolean in = move.growth() > 0;
        int first = in ? Math.min(move.from(0), move.to(0)) : move.firstCut() + 1;
        long own = 0;
        for (int leg = first; leg < first + Math.abs(move.growth()); leg++) {
            own += costs[leg];
        }
        return in && !fits(route.node(first), move.firstCut())
                ? INVALID
                : Network.lengthOf(changeAtCuts + (in ? own : -own));
    }

    /** A node goes beside others of its group, or if the route has none, between two groups. */
    private boolean fits(int node, int leg) {
        int group = groups.of(node);
        if (group == groups.of(route.node(leg)) || group == groups.of(route.node(leg + 1))) {
            return true;
        }
        boolean fits = route.isBoundary(leg) || !route.isBoundary(route.boundary(0, 1));
        for (int other = groups.first(group); fits && other < groups.end(group); other++) {
            fits = route.position(other) > route.size();
        }
        return fits;
    }

    /** An undirected network charges a link the same both ways, so its costs alone would let one be turned round. */
    private boolean mayFollow(int node, int next) {
        return !groups.hasLinks()
                || groups.of(node) == groups.of(next)
                || groups.mayFollow(groups.of(node), groups.of(next));
    }
}
