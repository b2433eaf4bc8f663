package org.fctsp.solver.routes.moves;

/** The visits whose legs a step has made, latest last. What it has taken out is likely to go back there. */
final class Junctions {
    static final int CAPACITY = 64;

    private final int[] visits = new int[CAPACITY];
    private int count;

    void clear() {
        count = 0;
    }

    void add(int visit) {
        if (count == CAPACITY) {
            count = CAPACITY / 2;
            System.arraycopy(visits, count, visits, 0, count);
        }
        visits[count++] = visit;
    }

    /** Only if the leg is longer than so much. It has no branch, since that is as good as random. */
    void addIfLonger(int visit, long leg, long minLength) {
        add(visit);
        count -= (int) ((leg - minLength) >>> (Long.SIZE - 1));
    }

    int count() {
        return count;
    }

    int get(int index) {
        return visits[index];
    }
}
