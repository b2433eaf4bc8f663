package org.fctsp.solver.network;

import java.util.Arrays;
import org.fctsp.solver.Budget;

/** A k-d tree over a range of nodes, which finds a node's nearest ones, by quadrant or outside its group if asked. */
final class KdTree {
    static final int ANY_QUADRANT = -1;
    static final int NO_GROUP = -1;
    private static final int LEAF_SIZE = 8;

    private final double[] xyz;
    private final Groups groups;
    private final int[] nodes;
    /** For each cell, the least and then the greatest value on each axis. Cell i has the children 2i and 2i + 1. */
    private final double[] boxes;

    private final int[] soleGroup;

    /** The cells still to visit, nearest on top: each one's number and range, and its distance. */
    private final int[] stack;

    private final double[] stackDistances;
    private int pending;

    private int origin;
    private int quadrant;
    private int skippedGroup;

    KdTree(Points points, Groups groups, int first, int end, Budget budget) {
        this.xyz = points.xyz;
        this.groups = groups;
        nodes = new int[end - first];
        Arrays.setAll(nodes, i -> first + i);
        int cells = 4 * Integer.highestOneBit(Math.max(1, nodes.length / LEAF_SIZE));
        boxes = new double[6 * cells];
        soleGroup = new int[cells];
        int levels = Integer.numberOfTrailingZeros(cells);
        stack = new int[3 * levels];
        stackDistances = new double[levels];
        build(1, 0, nodes.length, budget);
    }

    static int quadrant(Points points, int origin, int node) {
        return quadrant(points.xyz, origin, node);
    }

    private static int quadrant(double[] xyz, int origin, int node) {
        return (xyz[3 * node] > xyz[3 * origin] ? 1 : 0) + (xyz[3 * node + 1] > xyz[3 * origin + 1] ? 2 : 0);
    }

    void findNearest(int origin, int quadrant, int skippedGroup, NearestNodes found) {
        this.origin = origin;
        this.quadrant = quadrant;
        this.skippedGroup = skippedGroup;
        // Not recursive, because the JVM took two seconds to compile that, and compiled nothing else meanwhile.
        push(1, 0, nodes.length, 0);
        while (pending > 0) {
            pending--;
            visit(stack[3 * pending], stack[3 * pending + 1], stack[3 * pending + 2], stackDistances[pending], found);
        }
    }

    private void push(int cell, int from, int to, double distance) {
        stack[3 * pending] = cell;
        stack[3 * pending + 1] = from;
        stack[3 * pending + 2] = to;
        stackDistances[pending++] = distance;
    }

    private void visit(int cell, int from, int to, double distance, NearestNodes found) {
        int group = soleGroup[cell];
        if (distance >= found.bound()
                || (group != NO_GROUP && (group == skippedGroup || distance >= found.bound(group)))
                || !touchesQuadrant(cell)) {
            return;
        }
        if (to - from <= LEAF_SIZE) {
            for (int i = from; i < to; i++) {
                int node = nodes[i];
                if (node != origin
                        && groups.of(node) != skippedGroup
                        && (quadrant == ANY_QUADRANT || quadrant == quadrant(xyz, origin, node))) {
                    found.offer(node, squareDistanceTo(node));
                }
            }
            return;
        }
        int middle = (from + to) >>> 1;
        double toLow = squareDistanceToBox(2 * cell);
        double toHigh = squareDistanceToBox(2 * cell + 1);
        if (toLow <= toHigh) {
            push(2 * cell + 1, middle, to, toHigh);
            push(2 * cell, from, middle, toLow);
        } else {
            push(2 * cell, from, middle, toLow);
            push(2 * cell + 1, middle, to, toHigh);
        }
    }

    private boolean touchesQuadrant(int cell) {
        for (int axis = 0; quadrant != ANY_QUADRANT && axis < 2; axis++) {
            double value = xyz[3 * origin + axis];
            boolean above = ((quadrant >> axis) & 1) == 1;
            if (above ? boxes[6 * cell + 3 + axis] <= value : boxes[6 * cell + axis] > value) {
                return false;
            }
        }
        return true;
    }

    private double squareDistanceTo(int node) {
        double dx = xyz[3 * node] - xyz[3 * origin];
        double dy = xyz[3 * node + 1] - xyz[3 * origin + 1];
        double dz = xyz[3 * node + 2] - xyz[3 * origin + 2];
        return dx * dx + dy * dy + dz * dz;
    }

    private double squareDistanceToBox(int cell) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            double below = boxes[6 * cell + axis] - xyz[3 * origin + axis];
            double above = xyz[3 * origin + axis] - boxes[6 * cell + 3 + axis];
            double gap = below > 0 ? below : above > 0 ? above : 0;
            sum += gap * gap;
        }
        return sum;
    }

    private void build(int cell, int from, int to, Budget budget) {
        if (to - from > 512) {
            budget.abortIfSpent();
        }
        int widest = 0;
        double widestSide = -1;
        for (int axis = 0; axis < 3; axis++) {
            double least = Double.POSITIVE_INFINITY;
            double greatest = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                least = Math.min(least, xyz[3 * nodes[i] + axis]);
                greatest = Math.max(greatest, xyz[3 * nodes[i] + axis]);
            }
            boxes[6 * cell + axis] = least;
            boxes[6 * cell + 3 + axis] = greatest;
            if (greatest - least > widestSide) {
                widestSide = greatest - least;
                widest = axis;
            }
        }
        soleGroup[cell] = groups.of(nodes[from]);
        for (int i = from; i < to && soleGroup[cell] != NO_GROUP; i++) {
            if (groups.of(nodes[i]) != soleGroup[cell]) {
                soleGroup[cell] = NO_GROUP;
            }
        }
        if (to - from > LEAF_SIZE) {
            int middle = (from + to) >>> 1;
            splitAt(middle, from, to - 1, widest);
            build(2 * cell, from, middle, budget);
            build(2 * cell + 1, middle, to, budget);
        }
    }

    /** Quickselect. */
    private void splitAt(int rank, int low, int high, int axis) {
        while (low < high) {
            double pivot = xyz[3 * nodes[rank] + axis];
            int left = low;
            int right = high;
            while (left <= right) {
                while (xyz[3 * nodes[left] + axis] < pivot) {
                    left++;
                }
                while (xyz[3 * nodes[right] + axis] > pivot) {
                    right--;
                }
                if (left <= right) {
                    int swapped = nodes[left];
                    nodes[left++] = nodes[right];
                    nodes[right--] = swapped;
                }
            }
            low = right < rank ? left : low;
            high = rank < left ? right : high;
        }
    }
}
