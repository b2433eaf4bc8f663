package org.fctsp.solver.route.moves;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Nodes in the order of their visits, with the anchor at position 0 and again at position {@link #size}. Those that are
 * left out come after that. Leg i leaves position i. The moves since the last {@link #commit} can be undone.
 */
public final class Route {
    /** The successor of a node that is left out. */
    public static final int OUT = -1;

    private final int[] groupOfNode;
    private final int[] nodes;
    private final int[] positions;
    private final int[] successors;
    private final int[] relinked;
    private final int[] servedInGroup;
    private int relinkedCount;
    private final int[] moved;
    private final int[] committed;
    private int size;
    private int committedSize;
    private int minCut;
    private int maxCut = Integer.MAX_VALUE;
    private int firstChanged;
    private int lastChanged;
    private int firstUncommitted = Integer.MAX_VALUE;
    private int lastUncommitted;

    public Route(int nodeCount, IntUnaryOperator groupOf) {
        groupOfNode = IntStream.range(0, nodeCount).map(groupOf).toArray();
        nodes = new int[nodeCount + 1];
        successors = new int[nodeCount];
        relinked = new int[nodeCount];
        servedInGroup = new int[nodeCount];
        committed = new int[nodes.length];
        positions = new int[nodeCount];
        moved = new int[nodeCount + 1];
    }

    /** The nodes that are served, from the anchor. The others are left out. */
    public void load(int[] order) {
        size = order.length;
        System.arraycopy(order, 0, committed, 0, size);
        committed[size] = order[0];
        Arrays.fill(successors, OUT);
        IntStream.of(order).forEach(node -> successors[node] = node);
        for (int node = 0, at = size + 1; at < committed.length; node++) {
            if (successors[node] == OUT) {
                committed[at++] = node;
            }
        }
        Arrays.fill(successors, Integer.MIN_VALUE);
        Arrays.fill(servedInGroup, 0);
        nodes[0] = order[0];
        write(committed, 1, 1, nodes.length - 1);
        commit();
    }

    /** Only the legs in this range may be cut. */
    public void restrictCuts(int min, int max) {
        minCut = min;
        maxCut = max;
    }

    boolean mayCut(int leg) {
        return leg >= minCut && leg <= maxCut && leg < size;
    }

    /** The nearest leg that may be cut. */
    int clamp(int leg) {
        return Math.max(minCut, Math.min(Math.min(maxCut, size - 1), leg));
    }

    /** The count of legs, and of the nodes that are not left out. */
    public int size() {
        return size;
    }

    public int node(int at) {
        return nodes[at];
    }

    /** 0 for the anchor, and above the size for a node that is left out. */
    public int position(int node) {
        return positions[node];
    }

    public int groupOf(int node) {
        return groupOfNode[node];
    }

    /** Whether the leg goes from one group to another. */
    public boolean isBoundary(int leg) {
        return groupOfNode[nodes[leg]] != groupOfNode[nodes[leg + 1]];
    }

    /** The nearest boundary at or beyond a leg, in the direction of 1 or -1; failing that, the leg at that end. */
    public int boundary(int leg, int direction) {
        int at = Math.max(0, Math.min(size - 1, leg));
        for (int end = direction > 0 ? size - 1 : 0; !isBoundary(at) && at != end; ) {
            at += direction;
        }
        return at;
    }

    public int[] toArray() {
        return Arrays.copyOf(nodes, size);
    }

    /** The nodes as they would stand after a move that takes none out or in. */
    public int[] toArrayAfter(Move move) {
        int[] after = toArray();
        System.arraycopy(moved, 0, after, move.firstCut() + 1, collect(move));
        return after;
    }

    public void apply(Move move) {
        int count = collect(move);
        if (move.growth() < 0) {
            count = collect(move.firstCut() + 1, move.lastCut(), collect(move.lastCut() + 1, size, count));
        } else if (move.growth() > 0) {
            count = collect(move.lastCut() + 1, Math.min(move.from(0), move.to(0)) - 1, count);
        }
        size += move.growth();
        write(moved, 0, move.firstCut() + 1, move.firstCut() + count);
        firstUncommitted = Math.min(firstUncommitted, firstChanged);
        lastUncommitted = Math.max(lastUncommitted, lastChanged);
    }

    private int collect(Move move) {
        int count = 0;
        for (int stretch = 0; stretch < move.stretchCount(); stretch++) {
            count = collect(move.from(stretch), move.to(stretch), count);
        }
        return count;
    }

    private int collect(int from, int to, int count) {
        int length = Math.abs(to - from) + 1;
        for (int i = 0, step = from <= to ? 1 : -1; i < length; i++) {
            moved[count + i] = nodes[from + step * i];
        }
        return count + length;
    }

    private void write(int[] source, int offset, int from, int to) {
        System.arraycopy(source, offset, nodes, from, to - from + 1);
        relinkedCount = 0;
        for (int at = from - 1; at <= to; at++) {
            int node = nodes[at];
            int successor = at < size ? nodes[at + 1] : OUT;
            positions[node] = at;
            if (successors[node] != successor && at != size) {
                servedInGroup[groupOfNode[node]] += (successor < 0 ? 0 : 1) - (successors[node] < 0 ? 0 : 1);
                successors[node] = successor;
                relinked[relinkedCount++] = node;
            }
        }
        positions[nodes[0]] = 0;
        firstChanged = from;
        lastChanged = to;
    }

    /** The first position that the latest load, move or roll-back wrote to. */
    public int firstChanged() {
        return firstChanged;
    }

    public int lastChanged() {
        return lastChanged;
    }

    /** How many nodes that gave another successor. A load gives one to every node. */
    public int relinkedCount() {
        return relinkedCount;
    }

    public int relinked(int index) {
        return relinked[index];
    }

    /** {@link #OUT} for a node that is left out. */
    public int successor(int node) {
        return successors[node];
    }

    public boolean serves(int node) {
        return successors[node] != OUT;
    }

    public boolean servesGroup(int group) {
        return servedInGroup[group] > 0;
    }

    boolean servesGroupOf(int node) {
        return servesGroup(groupOfNode[node]);
    }

    /** The group must be served. Its nodes have consecutive numbers. */
    int servedNodeOfGroupOf(int node) {
        for (int step = 1; ; step++) {
            for (int other = node - step; other <= node + step; other += 2 * step) {
                if (other >= 0
                        && other < successors.length
                        && groupOfNode[other] == groupOfNode[node]
                        && serves(other)) {
                    return other;
                }
            }
        }
    }

    public void commit() {
        if (firstUncommitted <= lastUncommitted) {
            System.arraycopy(
                    nodes, firstUncommitted, committed, firstUncommitted, lastUncommitted - firstUncommitted + 1);
        }
        committedSize = size;
        firstUncommitted = Integer.MAX_VALUE;
        lastUncommitted = 0;
    }

    /** Returns whether there was anything to undo. */
    public boolean rollBack() {
        boolean changed = firstUncommitted <= lastUncommitted;
        if (changed) {
            size = committedSize;
            write(committed, firstUncommitted, firstUncommitted, lastUncommitted);
            commit();
        }
        return changed;
    }
}
