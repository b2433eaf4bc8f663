package org.fctsp.solver.internal.order;

import java.util.Arrays;
import org.fctsp.solver.network.Groups;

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
    private final int[] order;
    private final int[] position;
    private final int[] moved;
    private final Pass forwards;
    private final Pass backwards;
    private int anchor;
    private int state;

    /** The state after each position, and the length up to there. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Pass(int direction, int[] states, long[] lengths) {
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
        order = new int[last + 1];
        position = new int[last];
        moved = new int[last];
        forwards = new Pass(1, new int[last + 1], new long[last + 1]);
        backwards = new Pass(-1, new int[last + 1], new long[last + 1]);
    }

    /** The anchor is the entry of the first group. */
    void load(int[] groupOrder, int anchor) {
        this.anchor = anchor;
        for (int at = 0; at < last; at++) {
            order[at] = groupOrder[at];
            position[order[at]] = at;
        }
        order[last] = order[0];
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
    }

    void copy(GroupOrder other) {
        anchor = other.anchor;
        System.arraycopy(other.order, 0, order, 0, order.length);
        System.arraycopy(other.position, 0, position, 0, position.length);
        forwards.copy(other.forwards);
        backwards.copy(other.backwards);
    }

    int groupAt(int at) {
        return order[at];
    }

    /** 0 for the first group. */
    int positionOf(int group) {
        return position[group];
    }

    /** The cycle's length, less the shortest path through each group. */
    long length() {
        return forwards.lengths[last];
    }

    /** About the most that cutting the leg after a position can save. */
    long savingAfter(int at) {
        long[] lengths = forwards.lengths;
        return at + 1 == last
                ? lengths[last] - lengths[at]
                : lengths[at + 2] - lengths[at] - graph.minStep(order[at + 1], order[at + 2]);
    }

    /**
     * An optimistic estimate of the length after a move: the two steps after each cut are as short as they could be.
     */
    long estimateWith(KOptMove move) {
        int before = move.firstCut();
        long length = forwards.lengths[before];
        for (int stretch = 0; stretch < move.stretchCount(); stretch++) {
            length += estimate(before, move.from(stretch), move.to(stretch));
            before = move.to(stretch);
        }
        return length + estimate(before, move.lastCut() + 1, last);
    }

    private long estimate(int before, int from, int to) {
        long length = graph.minStep(order[before], order[from]);
        if (from == to) {
            return length;
        }
        Pass pass = from < to ? forwards : backwards;
        int second = from + pass.direction;
        return length + graph.minStep(order[from], order[second]) + pass.lengths[to] - pass.lengths[second];
    }

    long lengthWith(KOptMove move) {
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
        state = trellis.step(state, order[at]);
        return trellis.stepLength();
    }

    /** The groups as they would stand after the move. */
    int[] groupsAfter(KOptMove move) {
        int[] after = Arrays.copyOf(order, last);
        System.arraycopy(moved, 0, after, move.firstCut() + 1, collectMoved(move));
        return after;
    }

    private int collectMoved(KOptMove move) {
        int count = 0;
        for (int stretch = 0; stretch < move.stretchCount(); stretch++) {
            int from = move.from(stretch);
            int to = move.to(stretch);
            for (int i = 0; i <= Math.abs(to - from); i++) {
                moved[count++] = order[from <= to ? from + i : from - i];
            }
        }
        return count;
    }

    void apply(KOptMove move) {
        int count = collectMoved(move);
        int first = move.firstCut() + 1;
        for (int i = 0; i < count; i++) {
            order[first + i] = moved[i];
            position[moved[i]] = first + i;
        }
        update(forwards, first, move.lastCut());
        update(backwards, move.lastCut(), first);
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
            int first = groups.first(order[at]);
            PathTable table = graph.table(order[at]);
            int exit = trellis.exitTowards(forwards.states[at], entry);
            entry = at == 0 ? anchor : bestEntry(at, exit);
            for (int i = table.size() - 1; i >= 0; i--) {
                cycle[--filled] = first + table.node(entry - first, exit - first, i);
            }
        }
        return cycle;
    }

    private int bestEntry(int at, int exit) {
        int first = groups.first(order[at]);
        int best = first;
        long least = Long.MAX_VALUE;
        for (int entry = first; entry < groups.end(order[at]); entry++) {
            long length = trellis.lengthTo(forwards.states[at - 1], entry)
                    + graph.table(order[at]).length(entry - first, exit - first);
            if (length < least) {
                least = length;
                best = entry;
            }
        }
        return best;
    }
}
