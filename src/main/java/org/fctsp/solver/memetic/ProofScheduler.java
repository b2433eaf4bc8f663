package org.fctsp.solver.memetic;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import org.fctsp.problem.model.Problem;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.SearchRun;
import org.fctsp.solver.Solution;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;
import org.fctsp.solver.proof.BranchAndCut;
import org.fctsp.solver.proof.Room;
import org.jspecify.annotations.Nullable;

/**
 * Gives branch and cut its share of the work. That grows the longer the search has stalled, so that the
 * proof does not hold up the best tour.
 */
final class ProofScheduler {
    /** The least share of the search's work. It is that of the lower bound, which the proof replaces. */
    private static final double MAX_SHARE = 10;

    /** With neither a time limit nor a target, the caller waits for the end and has not asked for a proof. */
    private static final double MAX_UNASKED_SHARE = 0.5;
    // Beyond these, that share seldom ends in a proof.
    private static final int MAX_UNASKED_NODES = 320;
    private static final int MAX_UNASKED_DIRECTED_NODES = 70;

    /** Up to here, as on a pick list, an undirected proof usually takes less than one round of the search. */
    private static final int TINY_NETWORK = 70;

    private static final double FIRST_WORK_PER_LEG = 8000;
    private static final double MAX_UNASKED_TINY_SHARE = 2;

    /** Up to here the first round nearly always ends with the best tour. */
    private static final int SMALL_NETWORK = 200;
    // The stall at which the proof gets as much as the search, by the size of the network.
    private static final double SMALL_EVEN_STALL = 0.3;
    private static final double MIN_LARGE_EVEN_STALL = 0.7;
    private static final double MAX_EVEN_STALL = 3;

    /** The same for its gap, in mean legs. */
    private static final double EVEN_GAP = 1;

    /** Before this much, the gap's fall says too little of the rest. */
    private static final double MIN_WORK_TO_JUDGE = 1e8;
    /** A proof is hopeless if it looks like needing this many times the work that is left. */
    private static final double HOPELESS = 20;

    private final Problem problem;
    private final Reduction reduction;
    private final Network network;
    private final Incumbent incumbent;
    private final SearchRun run;
    private final boolean isWanted;
    private final boolean hasTarget;
    /** The proof's gap, by its work until then. */
    private final TreeMap<Double, Double> gaps = new TreeMap<>();

    private @Nullable BranchAndCut proof;
    private double searchWork;
    private double credit;

    ProofScheduler(
            Problem problem,
            Reduction reduction,
            Network network,
            Incumbent incumbent,
            SearchRun run,
            boolean isWanted,
            boolean hasTarget) {
        this.problem = problem;
        this.reduction = reduction;
        this.network = network;
        this.incumbent = incumbent;
        this.run = run;
        this.isWanted = isWanted && BranchAndCut.suits(problem, reduction, network);
        this.hasTarget = hasTarget;
    }

    /** Whether Held and Karp's ascent has nothing left to add. */
    boolean hasBound() {
        return proof != null && proof.hasSolvedRoot();
    }

    /** All that the proof has done. */
    double work() {
        return proof == null ? 0 : proof.work();
    }

    /** Before the first round, for a caller who waits for the end. One with a limit or a target wants the best tour first. */
    void tryFirst(CycleSearch cycles) {
        if (isTiny() && !hasTarget && !run.work().isTimed()) {
            advance(cycles, FIRST_WORK_PER_LEG * network.size() * network.size());
        }
    }

    private boolean isTiny() {
        return network.size() <= TINY_NETWORK && !network.isDirected();
    }

    /** @param stall 1 where a search with no time limit has converged */
    void afterSearching(CycleSearch cycles, double work, double stall) {
        searchWork += work;
        double share = network.size() <= SMALL_NETWORK ? Math.pow(1 + stall / SMALL_EVEN_STALL, 2) : largeShare(stall);
        double min = hasTarget ? BoundScheduler.SHARE_WITH_TARGET : BoundScheduler.SHARE;
        boolean isAsked = hasTarget || run.work().isTimed();
        double max = isHopeless() ? min : isAsked ? MAX_SHARE : isTiny() ? MAX_UNASKED_TINY_SHARE : MAX_UNASKED_SHARE;
        if (share > 0
                && (isAsked
                        || network.size() <= (network.isDirected() ? MAX_UNASKED_DIRECTED_NODES : MAX_UNASKED_NODES))) {
            advance(cycles, work * Math.max(min, Math.min(max, share)));
        }
    }

    /** Its best tour may still come after a long stall, so the proof also has to be near its end. */
    private double largeShare(double stall) {
        double evenStall =
                Math.min(MAX_EVEN_STALL, MIN_LARGE_EVEN_STALL * Math.pow((double) network.size() / SMALL_NETWORK, 3));
        // A directed proof takes seconds, so it waits until the search has long stalled.
        if (network.isDirected() && !hasTarget && stall < MAX_EVEN_STALL) {
            return 0;
        }
        double gap = proof == null ? network.size() : proof.gapInLegs();
        return Math.pow(Math.min(stall / evenStall, EVEN_GAP / gap), 2);
    }

    /** The tour will get no better. With a target gap, the proof goes on while it may reach that. */
    void finish(CycleSearch cycles) {
        for (double work = searchWork + 1; hasTarget && work > 0 && !isHopeless() && advance(cycles, work); ) {
            run.work().spend(work);
            work = Math.min(2 * work, run.work().untimedLeft());
        }
    }

    /** Returns whether more work could help. */
    private boolean advance(CycleSearch cycles, double work) {
        Solution best = incumbent.best();
        if (!isWanted || !run.goesOn() || best == null || !best.score().servesAllOnTime()) {
            return false;
        }
        int[] cycle = reduction.toCycle(best.tour());
        // It knows no rule but the shape, so it cannot prove a tour that the others have made longer.
        if (network.length(cycle) > network.length(cycles.best())) {
            return false;
        }
        if (proof == null) {
            proof = new BranchAndCut(
                    problem,
                    reduction,
                    network,
                    cycle,
                    incumbent,
                    run.budget(),
                    cycles::adopt,
                    Room.of(network.size()));
        }
        proof.offer(cycle);
        spend(proof, work);
        gaps.put(work(), proof.gapInLegs());
        incumbent.announceBound();
        return proof.canAdvance();
    }

    /** Work beyond the allowance comes off the next one. With a time limit it is measured, since the code may be uncompiled. */
    private void spend(BranchAndCut started, double work) {
        credit += work;
        long began = run.budget().elapsedNanos();
        double before = started.work();
        DoubleSupplier spent = () -> run.work().isTimed() ? run.work().since(began) : started.work() - before;
        started.advanceWhile(() -> spent.getAsDouble() < credit);
        credit = Math.min(0, credit - spent.getAsDouble());
    }

    /** Each doubling of the work closes about as much of the gap as the last. */
    private boolean isHopeless() {
        Map.Entry<Double, Double> now = gaps.lastEntry();
        Map.Entry<Double, Double> earlier = now == null ? null : gaps.floorEntry(now.getKey() / 2);
        if (now == null || earlier == null || now.getKey() < MIN_WORK_TO_JUDGE) {
            return false;
        }
        double steps = now.getValue() / Math.max(1e-9, earlier.getValue() - now.getValue());
        return !run.work().affords(now.getKey() * Math.pow(now.getKey() / earlier.getKey(), steps), HOPELESS);
    }
}
