package org.fctsp.solver.engine;

import org.fctsp.problem.RequestException;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Options;
import org.fctsp.solver.StopReason;

/** What the {@link Engine} does differently for one vehicle and for a fleet. */
interface Search {
    /** Offers the initial plan first, if there is one. It may throw {@link Budget.Spent}. */
    void run(Options options, Budget budget, Incumbent incumbent);

    /** The last resort of a search that has ended for that reason with no plan. */
    void offerAny(StopReason reason, Incumbent incumbent);

    RequestException noPlan(StopReason reason);
}
