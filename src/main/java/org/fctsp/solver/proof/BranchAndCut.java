package org.fctsp.solver.proof;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.fctsp.problem.model.Problem;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;
import org.jspecify.annotations.Nullable;

/**
 * Padberg and Rinaldi's branch and cut, in slices of work between the rounds of a search. It raises the incumbent's lower bound until
 * that meets the best cycle. Floating point only guides it: whatever rules out a leg or a node is a {@link SafeBound}.
 *
 * <p>It never reads the clock, so the same request gets the same proof.
 */
public final class BranchAndCut {
    private static final int MIN_NODES = 4;
    /** Beyond this the root's gap leaves far too many legs. */
    private static final int MAX_STOPS = 1000;
    /** In the units of the search's work. */
    private static final double WORK_PER_ENTRY = 0.25;

    private final Network network;
    private final Target target;
    private final Budget budget;
    private final Consumer<int[]> report;
    private final Relaxation.Solver solver;
    private final LegPricing pricing;
    private final Room room;
    private @Nullable Tree tree;
    /** The cutoff that left too many legs, if one has. */
    private long tooHighCutoff = Long.MAX_VALUE;

    private boolean hasFailed;

    /**
     * @param cycle the best known, with no forbidden leg
     * @param report hears of each better one
     */
    public BranchAndCut(
            Problem problem,
            Reduction reduction,
            Network network,
            int[] cycle,
            Incumbent incumbent,
            Budget budget,
            Consumer<int[]> report,
            Room room) {
        this.network = network;
        this.budget = budget;
        this.report = report;
        target = new Target(problem, reduction, network, cycle, incumbent, budget);
        this.room = room;
        solver = Relaxation.Solver.of(budget);
        pricing = new LegPricing(network, target, solver, budget);
    }

    public static boolean suits(Problem problem, Reduction reduction, Network network) {
        return reduction.isLossless() && network.size() >= MIN_NODES && problem.size() <= MAX_STOPS;
    }

    /** The most heap that it takes. */
    public static long maxBytes(long stops) {
        return stops > MAX_STOPS ? 0 : Room.of(stops + 1).bytes();
    }

    /** Whether its bound is at least as high as any from trees and degrees alone. */
    public boolean hasSolvedRoot() {
        return pricing.isDone();
    }

    /** Takes up a cycle that another search has found. */
    public void offer(int[] cycle) {
        target.offer(cycle);
    }

    /** Whether no cycle is better than the best. */
    private boolean isProven() {
        return target.isProvable() && bound() >= target.cutoff();
    }

    /** Whether more work could help. A better cycle can make it so again. */
    public boolean canAdvance() {
        return target.isProvable()
                && !hasFailed
                && !isProven()
                && target.cutoff() < tooHighCutoff
                && (tree == null || !tree.hasEnded());
    }

    /** Takes steps for as long as it is allowed, and then gives the incumbent its bound. */
    public void advanceWhile(BooleanSupplier isAllowed) {
        try {
            while (isAllowed.getAsBoolean() && canAdvance() && !budget.isSpent()) {
                step();
            }
        } catch (ArithmeticException beyondItsNumbers) {
            // The bounds so far still hold.
            hasFailed = true;
        } finally {
            target.publish(bound());
        }
    }

    private void step() {
        if (tree != null) {
            tree.step();
        } else if (pricing.relaxation().legs.count() > room.legs()
                || pricing.root().entryCount() > room.rowEntries()) {
            hasFailed = true;
        } else if (pricing.step() && !isProven()) {
            if (pricing.takeAllUsefulLegs(room.legs())) {
                tree = new Tree(network, target, room, pricing.relaxation(), pricing.root(), report);
            } else {
                tooHighCutoff = target.cutoff();
            }
        }
    }

    private long bound() {
        return tree == null ? pricing.root().bound : tree.bound();
    }

    /** What is left to close, in mean legs. */
    public double gapInLegs() {
        return (double) (target.cutoff() - Math.min(target.cutoff(), bound())) / target.meanLeg();
    }

    /** Besides the root. */
    long nodeCount() {
        return tree == null ? 0 : tree.nodeCount();
    }

    /** All that it has done. */
    public double work() {
        return WORK_PER_ENTRY * (double) (solver.simplex().work() + pricing.work() + (tree == null ? 0 : tree.work()));
    }
}
