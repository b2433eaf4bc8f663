package org.fctsp.solver.memetic;

import org.fctsp.solver.WorkBudget;

/** Sizes each population to the problem and to the work that is left. */
final class PopulationSizes {
    /** Up to here rounds are so short that many small ones find the optimum sooner than a few large ones. */
    static final int SMALL_NETWORK = 400;

    private static final int FIRST_SMALL_SIZE = 14;
    private static final int FIRST_SIZE = 20;
    private static final int MIN_SIZE = 10;
    private static final int MAX_SIZE = 2000;
    /** At 16 bytes a node, a population stays within 64 MiB. */
    private static final int MAX_NODES = 4 << 20;

    private final WorkBudget work;
    private final int nodes;
    private final int threads;
    private double measuredPerMember;
    private int lastSize;

    PopulationSizes(int nodes, int threads, WorkBudget work) {
        this.work = work;
        this.nodes = nodes;
        this.threads = threads;
    }

    /** An estimate for each thread, of making one member of so many nodes and breeding it to the end. */
    double workPerMember(int memberNodes) {
        return memberNodes * (1000 + 0.1 * memberNodes) / Math.min(threads, MIN_SIZE);
    }

    /** 0 if no population fits. */
    int next() {
        double estimate = workPerMember(nodes);
        return work.plan(
                fitted(work.untimedLeft() / estimate),
                left -> fitted(left / (lastSize == 0 ? estimate : measuredPerMember)));
    }

    /** A round that is cut short gives nothing, so the last one that fits takes nearly all that is left. */
    private int fitted(double membersLeft) {
        boolean small = nodes <= SMALL_NETWORK;
        int wanted = lastSize == 0 ? (small ? FIRST_SMALL_SIZE : FIRST_SIZE) : lastSize + lastSize / (small ? 4 : 1);
        double affordable = 0.85 * membersLeft;
        int size =
                (int) Math.min(affordable < 2.2 * wanted ? affordable : wanted, Math.min(MAX_SIZE, MAX_NODES / nodes));
        return size < Math.max(MIN_SIZE, lastSize / 4) ? 0 : size;
    }

    /** Returns the round's work: as measured if the search goes by the clock, and else as estimated. */
    double endRound(int size, long beganNanos) {
        lastSize = size;
        measuredPerMember = work.since(beganNanos) / size;
        return size * (work.isTimed() ? measuredPerMember : workPerMember(nodes));
    }
}
