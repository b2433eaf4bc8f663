package org.fctsp.solver.proof.exact;

import java.util.Arrays;
import org.fctsp.problem.plan.Score;
import org.fctsp.problem.plan.Timetable;

/**
 * Recent paths, by the stops they have visited and their state: the last stop and the count of breaks. It has a fixed size, and forgets when it is full.
 */
final class DominanceTable {
    private static final int MAX_SLOTS = 1 << 17;
    private static final int SLOT_BYTES = 34;
    private static final int SLOTS_PER_BUCKET = 4;
    /** Tours are ranked by rounded lateness, so a smaller lead may yet end in a tie. */
    private static final double MIN_LEAD = 2 * Timetable.RESOLUTION;

    private final long[] visitedSets;
    private final short[] states;
    private final double[] times;
    private final double[] latenesses;
    private final double[] costs;
    private int evictions;

    DominanceTable(int stops) {
        int slots = slots(stops);
        visitedSets = new long[slots];
        states = new short[slots];
        times = new double[slots];
        latenesses = new double[slots];
        costs = new double[slots];
    }

    private static int slots(int stops) {
        return (int) Math.min(MAX_SLOTS, Math.scalb(8.0, stops));
    }

    static long bytes(int stops) {
        return (long) SLOT_BYTES * slots(stops);
    }

    void clear() {
        Arrays.fill(visitedSets, 0);
    }

    /** Returns false, and adds nothing, if a path is known that leaves no later and is as good so far. */
    boolean add(long visited, int state, double leaves, double lateness, double cost) {
        long hash = (visited * 0x9E3779B97F4A7C15L + state) * 0xBF58476D1CE4E5B9L;
        int bucket = (int) (hash >>> 40) & (costs.length - SLOTS_PER_BUCKET);
        int free = bucket + (evictions++ & (SLOTS_PER_BUCKET - 1));
        for (int slot = bucket; slot < bucket + SLOTS_PER_BUCKET; slot++) {
            boolean same = visitedSets[slot] == visited && states[slot] == state;
            if (same && times[slot] <= leaves && isAsGood(latenesses[slot], costs[slot], lateness, cost)) {
                return false;
            }
            if (same && leaves <= times[slot] && isAsGood(lateness, cost, latenesses[slot], costs[slot])) {
                visitedSets[slot] = 0;
            }
            free = visitedSets[slot] == 0 ? slot : free;
        }
        visitedSets[free] = visited;
        states[free] = (short) state;
        times[free] = leaves;
        latenesses[free] = lateness;
        costs[free] = cost;
        return true;
    }

    private static boolean isAsGood(double lateness, double cost, double otherLateness, double otherCost) {
        double ranked = lateness + MIN_LEAD < otherLateness ? lateness : Math.max(lateness, otherLateness);
        return !new Score(otherLateness, 0, otherCost).isBetterThan(new Score(ranked, 0, cost));
    }
}
