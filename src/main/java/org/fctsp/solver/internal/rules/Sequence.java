package org.fctsp.solver.internal.rules;

import java.util.Arrays;
import org.fctsp.solver.internal.order.KOptMove;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;

/** A cycle in an array, with the anchor at position 0 and again at the last position. Leg i leaves position i. */
final class Sequence {

    /** What {@link #change} gives for a move that splits a group or breaks a link. */
    static final long INVALID = Long.MAX_VALUE;

    private final Network network;
    private final Groups groups;
    private final int size;
    private final int[] nodes;
    private final int[] positions;
    private final long[] legs;
    private final int[] movedNodes;
    private final long[] movedLegs;
    private long length;

    Sequence(Network network) {
        this.network = network;
        groups = network.groups();
        size = network.size();
        nodes = new int[size + 1];
        positions = new int[size];
        legs = new long[size];
        movedNodes = new int[size];
        movedLegs = new long[size];
    }

    void load(int[] fromAnchor) {
        length = network.length(fromAnchor);
        nodes[size] = fromAnchor[0];
        for (int at = size - 1; at >= 0; at--) {
            nodes[at] = fromAnchor[at];
            positions[nodes[at]] = at;
            legs[at] = network.cost(nodes[at], nodes[at + 1]);
        }
    }

    /** Becomes the same as another that differs only in this range of positions. */
    void copy(Sequence other, int from, int to) {
        length = other.length;
        System.arraycopy(other.legs, from - 1, legs, from - 1, to - from + 2);
        for (int at = from; at <= to; at++) {
            nodes[at] = other.nodes[at];
            positions[nodes[at]] = at;
        }
    }

    int[] toArray() {
        return Arrays.copyOf(nodes, size);
    }

    Network network() {
        return network;
    }

    /** The count of nodes and of legs, and the last position. */
    int size() {
        return size;
    }

    int node(int at) {
        return nodes[at];
    }

    /** 0 for the anchor. */
    int position(int node) {
        return positions[node];
    }

    long legCost(int leg) {
        return legs[leg];
    }

    long length() {
        return length;
    }

    /** Whether the leg goes from one group to another. */
    boolean isBoundary(int leg) {
        return legs[leg] != Network.lengthOf(legs[leg]);
    }

    /** The nearest boundary at or beyond a leg, in the direction of 1 or -1; failing that, the leg at that end. */
    int boundary(int leg, int direction) {
        int at = Math.max(0, Math.min(size - 1, leg));
        while (!isBoundary(at) && at != (direction > 0 ? size - 1 : 0)) {
            at += direction;
        }
        return at;
    }

    /** What the move adds to the length, or {@link #INVALID}. */
    long change(KOptMove move) {
        long change = -legs[move.firstCut()];
        int last = nodes[move.firstCut()];
        for (int stretch = 0; stretch < move.stretchCount(); stretch++) {
            int from = move.from(stretch);
            int to = move.to(stretch);
            if (!mayFollow(last, nodes[from])) {
                return INVALID;
            }
            change += network.cost(last, nodes[from]) - legs[Math.max(from, to)];
            for (int at = from; at > to && network.isDirected(); at--) {
                change += network.cost(nodes[at], nodes[at - 1]) - legs[at - 1];
            }
            last = nodes[to];
        }
        int next = nodes[move.lastCut() + 1];
        change += network.cost(last, next);
        return mayFollow(last, next) && Math.abs(change) < Network.TOLL / 8 ? change : INVALID;
    }

    /** An undirected network charges a link the same both ways, so its costs alone would let one be turned round. */
    private boolean mayFollow(int node, int next) {
        return !groups.hasLinks()
                || groups.of(node) == groups.of(next)
                || groups.mayFollow(groups.of(node), groups.of(next));
    }

    void apply(KOptMove move) {
        length += change(move);
        int count = 0;
        int last = nodes[move.firstCut()];
        for (int stretch = 0; stretch < move.stretchCount(); stretch++) {
            int from = move.from(stretch);
            int to = move.to(stretch);
            movedLegs[count] = network.cost(last, nodes[from]);
            movedNodes[count++] = nodes[from];
            for (int at = from + 1; at <= to; at++) {
                movedLegs[count] = legs[at - 1];
                movedNodes[count++] = nodes[at];
            }
            for (int at = from - 1; at >= to; at--) {
                movedLegs[count] = network.isDirected() ? network.cost(nodes[at + 1], nodes[at]) : legs[at];
                movedNodes[count++] = nodes[at];
            }
            last = nodes[to];
        }
        int first = move.firstCut();
        System.arraycopy(movedLegs, 0, legs, first, count);
        legs[first + count] = network.cost(last, nodes[first + count + 1]);
        for (int i = 0; i < count; i++) {
            nodes[first + 1 + i] = movedNodes[i];
            positions[movedNodes[i]] = first + 1 + i;
        }
    }
}
