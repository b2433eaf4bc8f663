package org.fctsp.solver.proof.bound;

/** Sleator and Tarjan's skew heaps, over nodes that are each in one heap. A heap is named by its least node. */
final class SkewHeaps {
    static final int EMPTY = -1;

    private final int[] left;
    private final int[] right;
    /** A root's own key, and for any other node its key less its parent's, so that a whole heap shifts at once. */
    private final long[] keys;

    SkewHeaps(int size) {
        left = new int[size];
        right = new int[size];
        keys = new long[size];
    }

    /** Makes the node a heap of its own. */
    void create(int node, long key) {
        left[node] = EMPTY;
        right[node] = EMPTY;
        keys[node] = key;
    }

    long minKey(int heap) {
        return keys[heap];
    }

    void addToAll(int heap, long amount) {
        if (heap != EMPTY) {
            keys[heap] += amount;
        }
    }

    int withoutMin(int heap) {
        addToAll(left[heap], keys[heap]);
        addToAll(right[heap], keys[heap]);
        return merge(left[heap], right[heap]);
    }

    int merge(int one, int other) {
        if (one == EMPTY || other == EMPTY) {
            return Math.max(one, other);
        }
        int root = keys[one] <= keys[other] ? one : other;
        int rest = one + other - root;
        for (int parent = root; ; ) {
            keys[rest] -= keys[parent];
            int child = right[parent];
            right[parent] = left[parent];
            if (child == EMPTY) {
                left[parent] = rest;
                return root;
            }
            int lesser = keys[child] <= keys[rest] ? child : rest;
            rest = child + rest - lesser;
            left[parent] = lesser;
            parent = lesser;
        }
    }
}
