package org.fctsp.solver.tour.eax;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The legs in which two parents differ, split into cycles that take a leg of each in turn (Nagata's AB-cycles). In a
 * cycle, the leg from an even place to the next is the first parent's, and the others are the second's, listed
 * backwards.
 */
final class AlternatingCycles {
    private static final int NONE = -1;

    private final int size;
    private final boolean directed;
    /** Four slots a node: the first parent's legs that are still unused, then the second's. */
    private final int[] unused;

    private final int[] starts;
    private final int[] trail;
    /** Two slots a node: its place on the trail, if that is even and if it is odd. */
    private final int[] placeOnTrail;

    private final int[] nodes;
    private final int[] first;
    private int count;

    AlternatingCycles(int size, boolean directed) {
        this.size = size;
        this.directed = directed;
        unused = new int[4 * size];
        starts = new int[size];
        trail = new int[2 * size + 2];
        placeOnTrail = new int[2 * size];
        Arrays.fill(placeOnTrail, NONE);
        nodes = new int[2 * size];
        first = new int[size + 1];
    }

    int count() {
        return count;
    }

    int first(int cycle) {
        return first[cycle];
    }

    int end(int cycle) {
        return first[cycle + 1];
    }

    int node(int index) {
        return nodes[index];
    }

    /** Finds cycles at random, until there are enough or no more. */
    void find(int[] adjacencyA, int[] adjacencyB, int enough, SplittableRandom random) {
        count = 0;
        int startCount = listDifferences(adjacencyA, adjacencyB);
        while (startCount > 0 && count < enough) {
            int pick = random.nextInt(startCount);
            int start = starts[pick];
            if (unused[4 * start] == NONE && unused[4 * start + 1] == NONE) {
                starts[pick] = starts[--startCount];
            } else {
                trace(start, random);
            }
        }
    }

    private int listDifferences(int[] adjacencyA, int[] adjacencyB) {
        int found = 0;
        for (int node = 0; node < size; node++) {
            int beforeA = adjacencyA[2 * node];
            int afterA = adjacencyA[2 * node + 1];
            int beforeB = adjacencyB[2 * node];
            int afterB = adjacencyB[2 * node + 1];
            int straight = (beforeA ^ beforeB) | (afterA ^ afterB);
            int crossed = directed ? 1 : (beforeA ^ afterB) | (afterA ^ beforeB);
            starts[found] = node;
            // Branch-free, because the processor cannot predict which nodes differ.
            found += ((straight | -straight) & (crossed | -crossed)) >>> 31;
        }
        for (int i = 0; i < found; i++) {
            int node = starts[i];
            int beforeA = adjacencyA[2 * node];
            int afterA = adjacencyA[2 * node + 1];
            int beforeB = adjacencyB[2 * node];
            int afterB = adjacencyB[2 * node + 1];
            unused[4 * node] = directed || beforeA == beforeB || beforeA == afterB ? NONE : beforeA;
            unused[4 * node + 1] = afterA == afterB || (!directed && afterA == beforeB) ? NONE : afterA;
            unused[4 * node + 2] = beforeB == beforeA || (!directed && beforeB == afterA) ? NONE : beforeB;
            unused[4 * node + 3] = directed || afterB == beforeA || afterB == afterA ? NONE : afterB;
        }
        return found;
    }

    /** Walks from the start until it is back, taking off a cycle each time that the trail closes one. */
    private void trace(int start, SplittableRandom random) {
        int place = 0;
        trail[0] = start;
        placeOnTrail[2 * start] = 0;
        do {
            int next = useLeg(trail[place], 2 * (place & 1), random);
            trail[++place] = next;
            int earlier = placeOnTrail[2 * next + (place & 1)];
            if (earlier == NONE) {
                placeOnTrail[2 * next + (place & 1)] = place;
            } else {
                System.arraycopy(trail, earlier + (earlier & 1), nodes, first[count], place - earlier);
                first[count + 1] = first[count] + place - earlier;
                count++;
                while (--place > earlier) {
                    placeOnTrail[2 * trail[place] + (place & 1)] = NONE;
                }
            }
        } while (place > 0);
        placeOnTrail[2 * start] = NONE;
    }

    private int useLeg(int node, int parentOffset, SplittableRandom random) {
        int slot = 4 * node + parentOffset;
        if (unused[slot] == NONE || (unused[slot + 1] != NONE && random.nextBoolean())) {
            slot++;
        }
        int other = unused[slot];
        unused[slot] = NONE;
        if (!directed) {
            int back = 4 * other + parentOffset;
            unused[unused[back] == node ? back : back + 1] = NONE;
        }
        return other;
    }
}
