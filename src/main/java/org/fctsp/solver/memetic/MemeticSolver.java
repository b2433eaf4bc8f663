package org.fctsp.solver.memetic;

import org.fctsp.problem.Problem;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solver;
import org.fctsp.solver.internal.memetic.MemeticSearch;
import org.jspecify.annotations.Nullable;

/** The default algorithm. */
public final class MemeticSolver implements Solver {
    @Override
    public void search(
            Problem problem, Options options, int @Nullable [] seedTour, Budget budget, Incumbent incumbent) {
        MemeticSearch.WITH_PROOF.search(problem, options, seedTour, budget, incumbent);
    }
}
