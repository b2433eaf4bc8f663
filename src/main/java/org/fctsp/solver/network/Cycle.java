package org.fctsp.solver.network;

/** A cycle through the nodes, held as an array, that is changed by reversing stretches. */
public final class Cycle {
    private final int size;
    private final int[] order;
    private final int[] position;
    /** Reversing the shorter side of the array may turn the whole cycle round, which this undoes. */
    private boolean backwards;

    public Cycle(int size) {
        this.size = size;
        order = new int[size];
        position = new int[size];
    }

    public void load(int[] nodes) {
        backwards = false;
        for (int i = 0; i < size; i++) {
            order[i] = nodes[i];
            position[nodes[i]] = i;
        }
    }

    public void copy(Cycle other) {
        backwards = other.backwards;
        System.arraycopy(other.order, 0, order, 0, size);
        System.arraycopy(other.position, 0, position, 0, size);
    }

    public int[] toArray() {
        int[] nodes = new int[size];
        for (int i = 0; i < size; i++) {
            nodes[i] = order[backwards ? size - 1 - i : i];
        }
        return nodes;
    }

    public int next(int node) {
        return beside(node, true);
    }

    public int previous(int node) {
        return beside(node, false);
    }

    public int beside(int node, boolean forwards) {
        int i = position[node] + (forwards == backwards ? -1 : 1);
        return order[i == size ? 0 : i < 0 ? size - 1 : i];
    }

    /** How many steps lead from one node to another, in the given direction. */
    public int stepsBetween(int from, int to, boolean forwards) {
        int steps = forwards == backwards ? position[from] - position[to] : position[to] - position[from];
        return steps + ((steps >> 31) & size);
    }

    /** The node that many steps on, for fewer steps than there are nodes. */
    public int nodeAfter(int from, int steps, boolean forwards) {
        int i = position[from] + (forwards == backwards ? -steps : steps);
        return order[i >= size ? i - size : i < 0 ? i + size : i];
    }

    /** Whether {@link #exchange} applies: b follows a in the same direction as d follows c. */
    public boolean canExchange(int a, int b, int c, int d) {
        return (next(a) == b && next(c) == d) || (previous(a) == b && previous(c) == d);
    }

    /** Replaces the legs a-b and c-d with a-c and b-d, by reversing the stretch between b and c. */
    public void exchange(int a, int b, int c) {
        if ((next(a) == b) == backwards) {
            reverse(position[c], position[b]);
        } else {
            reverse(position[b], position[c]);
        }
    }

    private void reverse(int low, int high) {
        int length = high - low + 1 + (high < low ? size : 0);
        if (2 * length > size) {
            int outerLow = high + 1 == size ? 0 : high + 1;
            high = (low == 0 ? size : low) - 1;
            low = outerLow;
            length = size - length;
            backwards = !backwards;
        }
        for (int swaps = length / 2; swaps > 0; ) {
            int beforeWrap = Math.min(swaps, Math.min(size - low, high + 1));
            for (int i = 0; i < beforeWrap; i++) {
                int left = order[low + i];
                int right = order[high - i];
                order[low + i] = right;
                order[high - i] = left;
                position[right] = low + i;
                position[left] = high - i;
            }
            swaps -= beforeWrap;
            low = low + beforeWrap == size ? 0 : low + beforeWrap;
            high = high < beforeWrap ? size - 1 : high - beforeWrap;
        }
    }
}
