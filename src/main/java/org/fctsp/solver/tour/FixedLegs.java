package org.fctsp.solver.tour;

/** A short stack of legs that a move may not cut. */
final class FixedLegs {
    private final int[] ends;
    private final byte[] legsAtNode;
    private int count;

    FixedLegs(int nodes, int maxLegs) {
        ends = new int[2 * maxLegs];
        legsAtNode = new byte[nodes];
    }

    int count() {
        return count;
    }

    void add(int a, int b) {
        ends[2 * count] = a;
        ends[2 * count++ + 1] = b;
        legsAtNode[a]++;
        legsAtNode[b]++;
    }

    /** Releases all but the oldest legs. */
    void keep(int oldest) {
        while (count > oldest) {
            legsAtNode[ends[2 * --count]]--;
            legsAtNode[ends[2 * count + 1]]--;
        }
    }

    int end(int index) {
        return ends[index];
    }

    boolean contains(int a, int b) {
        if (legsAtNode[a] == 0) {
            return false;
        }
        for (int i = 0; i < 2 * count; i++) {
            if (ends[i] == a && ends[i ^ 1] == b) {
                return true;
            }
        }
        return false;
    }
}
