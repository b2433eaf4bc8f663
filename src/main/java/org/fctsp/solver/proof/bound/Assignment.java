package org.fctsp.solver.proof.bound;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fctsp.solver.Budget;
import org.fctsp.solver.network.Shuffle;

/**
 * The cheapest way to give each node a successor of its own, by shortest augmenting paths as in Jonker and Volgenant's
 * method. It ignores the groups and allows many circuits. Where costs are far from symmetric, it is still nearly a
 * tour.
 */
final class Assignment {
    private static final int NONE = -1;
    private static final long FAR = Long.MAX_VALUE;

    private final LegCosts legCosts;
    private final int size;
    private final int[] successor;
    private final int[] predecessor;
    private final long[] headDual;
    private final long[] distance;
    private final int[] reachedFrom;
    /** The heads, with those that a path has settled in front. */
    private final int[] heads;

    /** There must be a feasible cycle. */
    Assignment(LegCosts legCosts, int size, Budget budget) {
        this.legCosts = legCosts;
        this.size = size;
        successor = new int[size];
        predecessor = new int[size];
        headDual = new long[size];
        distance = new long[size];
        reachedFrom = new int[size];
        heads = IntStream.range(0, size).toArray();
        Arrays.fill(predecessor, NONE);
        for (int tail = 0; tail < size; tail++) {
            budget.abortIfSpent();
            assign(tail);
        }
    }

    int successor(int node) {
        return successor[node];
    }

    long length() {
        return IntStream.range(0, size)
                .mapToLong(node -> legCosts.length(node, successor[node]))
                .sum();
    }

    /** With these added to the legs that leave each node, the cheapest leg into each is its assigned one. */
    long[] multipliers() {
        return IntStream.range(0, size).mapToLong(node -> -tailDual(node)).toArray();
    }

    private long tailDual(int tail) {
        return legCosts.length(tail, successor[tail]) - headDual[successor[tail]];
    }

    private void assign(int start) {
        Arrays.fill(distance, FAR);
        int settled = 0;
        int head = settleNearest(start, 0, settled++);
        while (predecessor[head] != NONE) {
            head = settleNearest(predecessor[head], distance[head] - tailDual(predecessor[head]), settled++);
        }
        for (int i = 0; i < settled; i++) {
            headDual[heads[i]] -= distance[head] - distance[heads[i]];
        }
        for (int tail = NONE; tail != start; ) {
            tail = reachedFrom[head];
            predecessor[head] = tail;
            int released = successor[tail];
            successor[tail] = head;
            head = released;
        }
    }

    /** One step of Dijkstra's method. Of equally near heads, a free one ends the path soonest. */
    private int settleNearest(int tail, long offset, int settled) {
        int nearest = settled;
        for (int i = settled; i < size; i++) {
            int head = heads[i];
            long length = legCosts.length(tail, head);
            if (length != LegCosts.NO_LEG && offset + length - headDual[head] < distance[head]) {
                distance[head] = offset + length - headDual[head];
                reachedFrom[head] = tail;
            }
            long least = distance[heads[nearest]];
            if (distance[head] < least || (distance[head] == least && predecessor[head] == NONE)) {
                nearest = i;
            }
        }
        Shuffle.swap(heads, settled, nearest);
        return heads[settled];
    }
}
