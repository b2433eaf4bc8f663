package org.fctsp.solver;

import org.fctsp.problem.model.Problem;
import org.jspecify.annotations.Nullable;

/** A search. It offers its tours to the incumbent, and returns once the budget is spent or it has converged. */
public interface Solver {
    /** The seed tour is where to start, if anywhere: it keeps every rule, but may use forbidden legs. */
    void search(Problem problem, Options options, int @Nullable [] seedTour, Budget budget, Incumbent incumbent);
}
