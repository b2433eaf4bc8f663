package org.fctsp.solver.paths.order;

import java.util.function.Predicate;
import org.fctsp.solver.Assertions;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.paths.PathTable;
import org.fctsp.solver.paths.Trellis;
import org.jspecify.annotations.Nullable;

/**
 * An order of the groups, which is priced with its best entries and exits. It starts and ends at one fixed node, so its
 * first group is also at the last position.
 *
 * <p>It keeps the trellis's state at each position, going forwards and going backwards. A changed order falls back into
 * those states soon after each cut, so a move is priced in a few steps.
 */
final class GroupOrder {
    private final GroupGraph graph;
    private final Groups groups;
    private final Trellis trellis;
    private final int last;
    private final Route route;
    private final Pass forwards;
    private final Pass backwards;
    private final Pass committedForwards;
    private final Pass committedBackwards;

    private @Nullable Predicate<int[]> allowed;
    private int anchor;
    private int state;

    /** The state after each position, and the length up to there. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Pass(int direction, int[] states, long[] lengths) {
        Pass(int direction, int positions) {
            this(direction, new int[positions], new long[positions]);
        }

        void copy(Pass other) {
            System.arraycopy(other.states, 0, states, 0, states.length);
            System.arraycopy(other.lengths, 0, lengths, 0, lengths.length);
        }
    }

    GroupOrder(GroupGraph graph, Trellis trellis) {
        this.graph = graph;
        this.trellis = trellis;
        groups = graph.network().groups();
        last = groups.count();
        route = new Route(last);
        forwards = new Pass(1, last + 1);
        backwards = new Pass(-1, last + 1);
        committedForwards = new Pass(1, last + 1);
        committedBackwards = new Pass(-1, last + 1);
    }

    /** The anchor is the entry of the first group.  */
    void load(int[] groupOrder, int anchor, @Nullable Predicate<int[]> allowed) {
        this.allowed = allowed;
        this.anchor = anchor;

        route.load(groupOrder);
        reprice();
    }

    /** Computes the states again, after the trellis has cleared its cache. */
    void reprice() {
        forwards.states[0] = trellis.enter(anchor);
        forwards.lengths[0] = trellis.stepLength();
        backwards.states[last] = forwards.states[0];
        backwards.lengths[last] = forwards.lengths[0];
        update(forwards, 1, last);
        update(backwards, last - 1, 0);
        commit();
    }

    void commit() {
        route.commit();
        committedForwards.copy(forwards);
        committedBackwards.copy(backwards);
    }

    /** Commits, unless the order is now longer than at the last commit, and is rolled back. */
    void commitUnlessLonger() {
        if (length() <= committedForwards.lengths[last]) {
            commit();
        } else {
            route.rollBack();
            forwards.copy(committedForwards);
            backwards.copy(committedBackwards);
        }
    }

    Route route() {
        return route;
    }

    /** The least that a step between two groups adds. */
    long minCost(int from, int to) {
        return graph.distance(from, to);
    }

    /** The cycle's length, less the shortest path through each group. */
    long length() {
        return forwards.lengths[last];
    }

    /** About the most that cutting a leg can save. */
    long saving(int at) {
        long[] lengths = forwards.lengths;
        return at + 1 == last
                ? lengths[last] - lengths[at]
                : lengths[at + 2] - lengths[at] - graph.minStep(route.node(at + 1), route.node(at + 2));
    }

    /** What the move would add to the length, or the limit if that is sure to be reached. */
    double rise(Move move, double limit) {
        double rise =
                (double) (estimateWith(move) - length()) >= limit ? limit : (double) (lengthWith(move) - length());
        return rise >= limit || allows(move) ? rise : limit;
    }

    boolean allows(Move move) {
        return allowed == null || allowed.test(route.orderAfter(move));
    }

    /**
     * An optimistic estimate of the length after a move: the two steps after each cut are as short as they could be.
     */
    private long estimateWith(Move move) {
        int before = move.firstCut();
        long length = forwards.lengths[before];
        for (int stretch = 0; stretch < move.stretchCount(); stretch++) {
            length += estimate(before, move.from(stretch), move.to(stretch));
            before = move.to(stretch);
        }
        return length + estimate(before, move.lastCut() + 1, last);
    }

    private long estimate(int before, int from, int to) {
        long length = graph.minStep(route.node(before), route.node(from));
        if (from == to) {
            return length;
        }
        Pass pass = from < to ? forwards : backwards;
        int second = from + pass.direction;
        return length + graph.minStep(route.node(from), route.node(second)) + pass.lengths[to] - pass.lengths[second];
    }

    private long lengthWith(Move move) {
        state = forwards.states[move.firstCut()];
        long length = forwards.lengths[move.firstCut()];
        for (int stretch = 0; stretch < move.stretchCount(); stretch++) {
            length += walk(move.from(stretch), move.to(stretch));
        }
        return length + walk(move.lastCut() + 1, last);
    }

    private long walk(int from, int to) {
        Pass pass = from <= to ? forwards : backwards;
        long length = 0;
        for (int at = from; ; at += pass.direction) {
            length += stepTo(at);
            if (state == pass.states[at]) {
                state = pass.states[to];
                return length + pass.lengths[to] - pass.lengths[at];
            }
            if (at == to) {
                return length;
            }
        }
    }

    /** Moves the state on, and returns the step's length. */
    private long stepTo(int at) {
        if (at == 0 || at == last) {
            return trellis.lengthTo(state, anchor);
        }
        state = trellis.step(state, route.node(at));
        return trellis.stepLength();
    }

    /** Makes the move, and returns what it has added to the length. */
    double apply(Move move) {
        long before = length();
        boolean asserts = Assertions.areOnFor(graph.network().size());
        long predicted = asserts ? graph.network().length(toCycle()) + lengthWith(move) - before : 0;
        route.apply(move);
        update(forwards, move.firstCut() + 1, move.lastCut());
        update(backwards, move.lastCut(), move.firstCut() + 1);
        if (asserts) {
            Assertions.requirePredicted(
                    "An order's length", predicted, graph.network().length(toCycle()));
        }
        return (double) (length() - before);
    }

    /** Steps through the changed positions, and on until the states are the old ones again. */
    private void update(Pass pass, int firstChanged, int lastChanged) {
        int direction = pass.direction;
        int end = direction > 0 ? last + 1 : -1;
        state = pass.states[firstChanged - direction];
        long length = pass.lengths[firstChanged - direction];
        for (int at = firstChanged; at != end; at += direction) {
            length += stepTo(at);
            if ((at - lastChanged) * direction > 0 && state == pass.states[at]) {
                long shift = length - pass.lengths[at];
                for (int rest = Math.min(at, end + 1); rest < (direction > 0 ? end : at + 1); rest++) {
                    pass.lengths[rest] += shift;
                }
                return;
            }
            pass.states[at] = state;
            pass.lengths[at] = length;
        }
    }

    /** The nodes, by the best entries and exits. */
    int[] toCycle() {
        int[] cycle = new int[graph.network().size()];
        int filled = cycle.length;
        int entry = anchor;
        for (int at = last - 1; at >= 0; at--) {
            int first = groups.first(route.node(at));
            PathTable table = graph.table(route.node(at));
            int exit = trellis.exitTowards(forwards.states[at], entry);
            entry = at == 0 ? anchor : trellis.entryFor(forwards.states[at - 1], exit);
            for (int i = table.size() - 1; i >= 0; i--) {
                cycle[--filled] = first + table.node(entry - first, exit - first, i);
            }
        }
        return cycle;
    }
}
