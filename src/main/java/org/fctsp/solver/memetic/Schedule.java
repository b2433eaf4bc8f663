package org.fctsp.solver.memetic;

import java.util.concurrent.TimeUnit;
import org.fctsp.solver.Budget;
import org.fctsp.solver.network.Network;

/**
 * Sizes each population to the problem and the time, and says when the search has converged. With no time limit it
 * goes by estimates alone, never by the clock, so that the same request gives the same tour.
 */
final class Schedule {
    /** Up to here rounds are so short that many small ones find the optimum sooner than a few large ones. */
    static final int SMALL_NETWORK = 400;

    private static final int FIRST_SMALL_SIZE = 14;
    private static final int FIRST_SIZE = 20;
    private static final int MIN_SIZE = 10;
    private static final int MAX_SIZE = 2000;
    /** At 16 bytes a node, a population stays within 64 MiB. */
    private static final int MAX_NODES = 4 << 20;

    /**
     * Improve the tour by regions, before any population of whole tours, while the network holds at least this many
     * regions.
     */
    private static final int MIN_REGIONS = 8;
    /** A node lies in about this many regions of a sweep. */
    private static final int REGIONS_PER_NODE = 2;

    private static final int MIN_STALLED_ROUNDS = 2;
    private static final int MIN_STALLED_MEMBERS = 60;

    private final Budget budget;
    private final int nodes;
    private final int threads;
    private double nanosPerMember;
    private double estimatedNanosLeft = TimeUnit.MILLISECONDS.toNanos(Budget.DEFAULT_LIMIT_MS);
    private long roundBeganNanos;
    private int stalledRounds;
    private int stalledMembers;

    Schedule(Network network, int threads, Budget budget) {
        this.budget = budget;
        nodes = network.size();
        this.threads = threads;
        nanosPerMember = nodes * estimatedNanosPerNode(nodes);
    }

    /** Measured on a 2020s server core. With a time limit, the clock takes over after the first round. */
    private double estimatedNanosPerNode(int networkSize) {
        return (8000 + 0.8 * networkSize) / Math.min(threads, MIN_SIZE);
    }

    /** The time to plan for, which with no time limit does not depend on the clock. */
    static long availableNanos(Budget budget) {
        return budget.isTimed() ? budget.remainingNanos() : TimeUnit.MILLISECONDS.toNanos(Budget.DEFAULT_LIMIT_MS);
    }

    /** Whether a sweep of regions of so many nodes comes next. Unlike a round, it loses little if it is cut short. */
    boolean sweepsNext(int regionNodes) {
        return MIN_REGIONS * regionNodes <= nodes || (2 * regionNodes <= nodes && firstSize() == 0);
    }

    /** Returns an estimate of the time that the sweep took. */
    double endSweep(int regionNodes, int size) {
        double nanos = REGIONS_PER_NODE * (double) nodes * size * estimatedNanosPerNode(regionNodes);
        estimatedNanosLeft -= nanos;
        return nanos;
    }

    /** 0 if no population fits. */
    int firstSize() {
        return fitted(nodes <= SMALL_NETWORK ? FIRST_SMALL_SIZE : FIRST_SIZE, MIN_SIZE);
    }

    /** Leaves the time so far out of the round. */
    void restartClock() {
        roundBeganNanos = budget.elapsedNanos();
    }

    /** Returns the time that the round took, or with no time limit an estimate of it. */
    double endRound(int size, boolean improved) {
        stalledRounds = improved ? 0 : stalledRounds + 1;
        stalledMembers = improved ? 0 : stalledMembers + size;
        if (budget.isTimed()) {
            nanosPerMember = (double) (budget.elapsedNanos() - roundBeganNanos) / size;
        }
        estimatedNanosLeft -= size * nanosPerMember;
        return size * nanosPerMember;
    }

    /** 0 if the search has converged, or no population fits. */
    int nextSize(int size) {
        return hasConverged()
                ? 0
                : fitted(nodes <= SMALL_NETWORK ? size + size / 4 : 2 * size, Math.max(MIN_SIZE, size / 4));
    }

    boolean hasConverged() {
        return !budget.isTimed() && stalledRounds >= MIN_STALLED_ROUNDS && stalledMembers >= MIN_STALLED_MEMBERS;
    }

    /** A round that is cut short gives nothing, so the last one that fits takes nearly all the time there is. */
    private int fitted(int wanted, int min) {
        roundBeganNanos = budget.elapsedNanos();
        double affordable =
                0.85 * (budget.isTimed() ? (double) budget.remainingNanos() : estimatedNanosLeft) / nanosPerMember;
        int size =
                (int) Math.min(affordable < 2.2 * wanted ? affordable : wanted, Math.min(MAX_SIZE, MAX_NODES / nodes));
        return size < min ? 0 : size;
    }
}
