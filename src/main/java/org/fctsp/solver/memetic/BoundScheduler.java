package org.fctsp.solver.memetic;

import org.fctsp.problem.model.Problem;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.WorkBudget;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;
import org.fctsp.solver.proof.bound.Asymmetry;
import org.fctsp.solver.proof.bound.LowerBound;
import org.jspecify.annotations.Nullable;

/** Gives the lower bound its share of the work, once there is a tour to start it from. */
final class BoundScheduler {
    static final double SHARE = 0.12;
    /** With a target gap, a better bound is worth as much as a better tour. */
    static final double SHARE_WITH_TARGET = 1;
    /**
     * The work of the subgradient ascent that makes the reduced costs reflect the groups. Without groups the
     * assignment's duals will do.
     */
    private static final double REDUCTION_WORK_PER_NODE = 37_500;

    private static final double MAX_REDUCTION_SHARE = 0.3;

    private final Problem problem;
    private final Reduction reduction;
    private final Network network;
    private final Incumbent incumbent;
    private final Budget budget;
    private final boolean hasTarget;
    private final double setUpWork;
    private @Nullable LowerBound bound;
    private double savedWork;

    BoundScheduler(
            Problem problem,
            Reduction reduction,
            Network network,
            Incumbent incumbent,
            Budget budget,
            boolean hasTarget) {
        this.problem = problem;
        this.reduction = reduction;
        this.network = network;
        this.incumbent = incumbent;
        this.budget = budget;
        this.hasTarget = hasTarget;
        setUpWork = LowerBound.setUpWork(reduction, network);
    }

    /** Whether the nearest nodes are of no use as candidates, so that the search needs reduced costs from the start. */
    boolean needsReducedCosts() {
        return Double.isFinite(setUpWork) && Asymmetry.isStrong(network, reduction.noRouteLength());
    }

    /** Whether there is time for reduced costs, which give any large directed network better candidates. */
    boolean affordsReducedCosts(WorkBudget work) {
        return network.isDirected()
                && network.size() > PopulationSizes.SMALL_NETWORK
                && work.affords(reductionWork(), MAX_REDUCTION_SHARE);
    }

    /** Null if there is no tour yet to start the bound from. */
    @Nullable
    Network reducedNetwork() {
        advance(reductionWork());
        return bound == null ? null : network.reduced(bound.multipliers(), budget);
    }

    private double reductionWork() {
        int groupCount = network.groups().count();
        boolean grouped = groupCount > 1 && groupCount < network.size();
        return setUpWork + (grouped ? REDUCTION_WORK_PER_NODE * network.size() : 0);
    }

    void afterSearching(double work) {
        advance((hasTarget ? SHARE_WITH_TARGET : SHARE) * work);
    }

    /** The tour will get no better, but the bound may still reach the target. */
    void finish() {
        if (hasTarget && !budget.isSpent()) {
            advance(Double.MAX_VALUE);
        }
    }

    private void advance(double work) {
        savedWork += work;
        boolean hasTour = problem.mayLeaveOut()
                ? incumbent.score().servesAllOnTime()
                : incumbent.best() != null && incumbent.score().priorityLeftOut() == 0;
        if (bound == null && hasTour && savedWork >= setUpWork) {
            bound = new LowerBound(problem, reduction, network, incumbent, budget);
        }
        if (bound != null) {
            bound.advance(savedWork);
            savedWork = 0;
        }
    }
}
