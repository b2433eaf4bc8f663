package org.fctsp.solver.internal.order;

import org.fctsp.solver.Budget;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.NodeQueue;

/**
 * Fills a group's {@link PathTable} by one local search over all its paths at once: a move that changes an end of one
 * path may improve the path with those ends. That finds nearly every shortest path, far sooner than an exact method.
 */
final class PathSearch {
    /** Sets of nodes are the bits of a long. */
    static final int MAX_NODES = 64;

    private final PathTable table;
    private final Budget budget;
    private final int size;
    private final long[] legs;
    private final NodeQueue improvedPairs;
    private final PathMoves forwards;
    private final PathMoves backwards;

    PathSearch(Network network, int group, PathTable table, Budget budget) {
        this.table = table;
        this.budget = budget;
        size = table.size();
        int first = network.groups().first(group);
        legs = new long[size * size];
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < size; to++) {
                legs[from * size + to] = network.length(first + from, first + to);
            }
        }
        improvedPairs = new NodeQueue(size * size);
        forwards = new PathMoves(legs, table, improvedPairs, false);
        backwards = new PathMoves(legs, table, improvedPairs, true);
    }

    /** Starts from a nearest-neighbour path out of each node, and one into it. */
    void fill() {
        byte[] path = new byte[size];
        for (int start = 0; start < 2 * size; start++) {
            boolean outwards = start < size;
            long visited = 0;
            for (int i = 0, node = start % size; i < size; i++) {
                path[outwards ? i : size - 1 - i] = (byte) node;
                visited |= 1L << node;
                node = (outwards ? forwards : backwards).nearest(node, visited);
            }
            offer(path);
        }
        descend();
    }

    /** Keeps the path if it is the shortest with its ends. */
    void offer(byte[] path) {
        long length = 0;
        for (int i = 1; i < size; i++) {
            length += legs[path[i - 1] * size + path[i]];
        }
        if (length < table.length(path[0], path[size - 1])) {
            table.store(path, length);
            improvedPairs.add(path[0] * size + path[size - 1]);
        }
    }

    /** Tries every move on each path that has improved, until none does. */
    void descend() {
        byte[] reversed = new byte[size];
        for (int looks = 1; !improvedPairs.isEmpty(); looks++) {
            if (looks % 256 == 0) {
                budget.abortIfSpent();
            }
            int pair = improvedPairs.take();
            int entry = pair / size;
            int exit = pair % size;
            if (isStable(forwards, entry, exit) && isStable(backwards, entry, exit)) {
                forwards.tryAll(false);
                backwards.tryAll(false);
                for (int i = 0; i < size; i++) {
                    reversed[i] = table.node(entry, exit, size - 1 - i);
                }
                offer(reversed);
            }
        }
    }

    /** A path that improves is queued again, so its other moves can wait. */
    private boolean isStable(PathMoves moves, int entry, int exit) {
        long before = table.length(entry, exit);
        moves.load(entry, exit);
        moves.tryAll(true);
        return table.length(entry, exit) == before;
    }
}
