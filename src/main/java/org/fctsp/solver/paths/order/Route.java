package org.fctsp.solver.paths.order;

import java.util.Arrays;

/** The groups in their order, with the first at position 0 and again at position {@link #size}. Leg i leaves position i. */
final class Route {
    private final int size;
    private final int[] nodes;
    private final int[] positions;
    private final int[] moved;
    private final int[] committed;
    private int minCut;
    private int maxCut = Integer.MAX_VALUE;
    private int firstUncommitted = Integer.MAX_VALUE;
    private int lastUncommitted;

    Route(int size) {
        this.size = size;
        nodes = new int[size + 1];
        committed = new int[size + 1];
        positions = new int[size];
        moved = new int[size];
    }

    void load(int[] order) {
        write(order, 0, 0, size - 1);
        nodes[size] = order[0];
        System.arraycopy(nodes, 0, committed, 0, nodes.length);
    }

    /** Only the legs in this range may be cut. */
    void restrictCuts(int min, int max) {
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

    int size() {
        return size;
    }

    int node(int at) {
        return nodes[at];
    }

    int position(int node) {
        return positions[node];
    }

    private void layOut(Move move) {
        int count = 0;
        for (int stretch = 0; stretch < move.stretchCount(); stretch++) {
            int from = move.from(stretch);
            int to = move.to(stretch);
            for (int at = from, step = from <= to ? 1 : -1; at != to + step; at += step) {
                moved[count++] = nodes[at];
            }
        }
    }

    int[] orderAfter(Move move) {
        layOut(move);
        int[] order = Arrays.copyOf(nodes, size);
        System.arraycopy(moved, 0, order, move.firstCut() + 1, move.lastCut() - move.firstCut());
        return order;
    }

    void apply(Move move) {
        layOut(move);
        write(moved, 0, move.firstCut() + 1, move.lastCut());
        firstUncommitted = Math.min(firstUncommitted, move.firstCut() + 1);
        lastUncommitted = Math.max(lastUncommitted, move.lastCut());
    }

    private void write(int[] source, int offset, int from, int to) {
        System.arraycopy(source, offset, nodes, from, to - from + 1);
        for (int at = from; at <= to; at++) {
            positions[nodes[at]] = at;
        }
    }

    void commit() {
        if (firstUncommitted <= lastUncommitted) {
            System.arraycopy(
                    nodes, firstUncommitted, committed, firstUncommitted, lastUncommitted - firstUncommitted + 1);
        }
        firstUncommitted = Integer.MAX_VALUE;
        lastUncommitted = 0;
    }

    /** Undoes the moves since the last commit. */
    void rollBack() {
        if (firstUncommitted <= lastUncommitted) {
            write(committed, firstUncommitted, firstUncommitted, lastUncommitted);
            commit();
        }
    }
}
