package org.fctsp.solver.routes.insertion;

/** The visits whose legs a step has made, latest last. What it has taken out is likely to go back there. */
public final class Junctions {
    static final int CAPACITY = 64;

    private final int[] visits = new int[CAPACITY];
    private int count;

    public void clear() {
        count = 0;
    }

    public void add(int visit) {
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

    public int count() {
        return count;
    }

    public int get(int index) {
        return visits[index];
    }
}
