package org.fctsp.solver.engine;

import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.Plan;
import org.fctsp.problem.plan.TourRepair;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solver;
import org.fctsp.solver.StopReason;
import org.jspecify.annotations.Nullable;

/** The search for a tour. */
record OneVehicle(Problem problem, Solver solver, @Nullable Plan initial) implements Search {
    @Override
    public void run(Options options, Budget budget, Incumbent incumbent) {
        DeadEnds.requireNone(problem, budget);
        int[] seedTour = initial == null || initial.route(0).length == 0
                ? null
                : TourRepair.repairServed(problem, initial.route(0));
        if (seedTour != null) {
            incumbent.offer(seedTour.clone());
        }
        if (!budget.isSpent()) {
            solver.search(problem, options, seedTour, budget, incumbent);
        }
    }

    @Override
    public void offerAny(StopReason reason, Incumbent incumbent) {
        incumbent.offer(TourRepair.repairServed(problem, new int[0]));
    }

    @Override
    public RequestException noPlan(StopReason reason) {
        String tour = problem.rules().precedence() == null ? "tour" : "tour within the precedence rules";
        return new RequestException(
                ErrorCode.NO_FEASIBLE_TOUR,
                "/matrix",
                reason == StopReason.OPTIMAL
                        ? "Every " + tour + " uses a forbidden leg; allow more legs."
                        : "No " + tour + " was found that avoids the forbidden legs; allow more legs, or more time.");
    }
}
