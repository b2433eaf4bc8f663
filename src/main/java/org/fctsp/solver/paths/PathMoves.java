package org.fctsp.solver.paths;

import org.fctsp.solver.Assertions;
import org.fctsp.solver.network.NodeQueue;

/**
 * The 2-opt and 3-opt moves on a path through one group that keep its entry, with reversals at their true cost. Run
 * backwards, they keep its exit. Each result that beats the table's path for its own ends is stored.
 *
 * <p>A move cuts the path into the stretches A B C D, of which D may be empty, and rejoins B and C.
 */
final class PathMoves {
    private static final int CANDIDATES = 6;

    private final PathTable table;
    private final NodeQueue improvedPairs;
    private final boolean backwards;
    private final int size;
    private final int last;
    private final long[] legs;
    private final int candidateCount;
    private final byte[] candidates;
    private final byte[] path;
    private final byte[] position;
    private final byte[] result;
    /** How much longer the path up to each position is when it is reversed. */
    private final long[] reversal;
    /** The leg that leaves each position; 0 at the last. */
    private final long[] legAfter;

    private long length;

    PathMoves(long[] groupLegs, PathTable table, NodeQueue improvedPairs, boolean backwards) {
        this.table = table;
        this.improvedPairs = improvedPairs;
        this.backwards = backwards;
        size = table.size();
        last = size - 1;
        legs = new long[size * size];
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < size; to++) {
                legs[from * size + to] = groupLegs[backwards ? to * size + from : from * size + to];
            }
        }
        candidateCount = Math.min(CANDIDATES, last);
        candidates = new byte[size * candidateCount];
        for (int node = 0; node < size; node++) {
            findCandidates(node);
        }
        path = new byte[size];
        position = new byte[size];
        result = new byte[size];
        reversal = new long[size];
        legAfter = new long[size];
    }

    private void findCandidates(int node) {
        long taken = 1L << node;
        for (int rank = 0; rank < candidateCount; rank++) {
            int nearest = nearest(node, taken);
            candidates[node * candidateCount + rank] = (byte) nearest;
            taken |= 1L << nearest;
        }
    }

    /** The nearest node that is not in the set. */
    int nearest(int node, long set) {
        int nearest = -1;
        for (int other = 0; other < size; other++) {
            if (((set >> other) & 1) == 0 && (nearest < 0 || legs[node * size + other] < legs[node * size + nearest])) {
                nearest = other;
            }
        }
        return nearest;
    }

    /** Of a path from its entry, whichever way these moves run. */
    long lengthOf(byte[] nodes) {
        long sum = 0;
        for (int i = 0; i < last; i++) {
            sum += legs[backwards ? nodes[i + 1] * size + nodes[i] : nodes[i] * size + nodes[i + 1]];
        }
        return sum;
    }

    /** Loads the table's path. */
    void load(int entry, int exit) {
        length = table.length(entry, exit);
        for (int i = 0; i < size; i++) {
            path[i] = table.node(entry, exit, backwards ? last - i : i);
            position[path[i]] = (byte) i;
        }
        for (int i = 0; i < last; i++) {
            legAfter[i] = leg(i, i + 1);
            reversal[i + 1] = reversal[i] + leg(i + 1, i) - legAfter[i];
        }
    }

    /** Tries the moves that keep both ends, or else those that change one. */
    void tryAll(boolean keepEnds) {
        for (int endOfA = 0; endOfA < last; endOfA++) {
            for (int rank = 0; rank < candidateCount; rank++) {
                int next = position[candidates[path[endOfA] * candidateCount + rank]];
                if (keepEnds && leg(endOfA, next) >= legAfter[endOfA]) {
                    break;
                }
                if (next > endOfA + 1) {
                    tryJoining(endOfA, next, keepEnds);
                }
            }
        }
    }

    /** The moves in which the node at the next position comes right after A. */
    private void tryJoining(int endOfA, int next, boolean keepEnds) {
        int startOfB = endOfA + 1;
        long joined = length - legAfter[endOfA] + leg(endOfA, next);
        if (keepEnds == (next < last)) {
            long opened = joined - legAfter[next];
            consider(opened + reversed(startOfB, next), endOfA, next, next, startOfB, -1, startOfB);
            for (int startOfC = startOfB + 1; startOfC <= next; startOfC++) {
                long moved = opened - legAfter[startOfC - 1] + reversed(startOfC, next) + leg(startOfC, startOfB);
                consider(moved, endOfA, next, next, startOfC, startOfB, startOfC - 1);
            }
        }
        for (int endOfC = keepEnds ? next : last; endOfC < (keepEnds ? last : size); endOfC++) {
            long opened = joined - legAfter[endOfC];
            int endOfB = next - 1;
            long swapped = opened - legAfter[endOfB];
            consider(swapped + leg(endOfC, startOfB), endOfA, endOfC, next, endOfC, startOfB, endOfB);
            swapped += leg(endOfC, endOfB) + reversed(startOfB, endOfB);
            consider(swapped, endOfA, endOfC, next, endOfC, endOfB, startOfB);
            if (endOfC > next) {
                long turned = opened - legAfter[next] + reversed(startOfB, next) + leg(startOfB, endOfC);
                consider(turned + reversed(next + 1, endOfC), endOfA, endOfC, next, startOfB, endOfC, next + 1);
            }
        }
    }

    /**
     * The path A, then two stretches by their first and last positions, then D. The second starts at -1 if the first
     * is the only one.
     *
     * @param openLength the path's length without the leg into D
     */
    private void consider(long openLength, int endOfA, int endOfC, int from, int to, int thenFrom, int thenTo) {
        long closed = endOfC == last ? openLength : openLength + leg(thenTo, endOfC + 1);
        int exit = path[endOfC == last ? thenTo : last];
        if (closed < (backwards ? table.length(exit, path[0]) : table.length(path[0], exit))) {
            store(closed, endOfA, endOfC, from, to, thenFrom, thenTo);
        }
    }

    private void store(long closed, int endOfA, int endOfC, int from, int to, int thenFrom, int thenTo) {
        int count = copy(from, to, copy(0, endOfA, 0));
        count = thenFrom < 0 ? count : copy(thenFrom, thenTo, count);
        if (endOfC < last) {
            copy(endOfC + 1, last, count);
        }
        if (Assertions.areOnFor(size)) {
            Assertions.requirePredicted("A path's length", closed, lengthOf(result));
        }
        table.store(result, closed);
        improvedPairs.add(result[0] * size + result[last]);
    }

    private int copy(int from, int to, int count) {
        int nodes = Math.abs(to - from) + 1;
        for (int i = 0; i < nodes; i++) {
            result[backwards ? last - count - i : count + i] = path[from <= to ? from + i : from - i];
        }
        return count + nodes;
    }

    private long reversed(int from, int to) {
        return reversal[to] - reversal[from];
    }

    private long leg(int fromPosition, int toPosition) {
        return legs[path[fromPosition] * size + path[toPosition]];
    }
}
