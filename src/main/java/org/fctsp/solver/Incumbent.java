package org.fctsp.solver;

import java.util.List;
import java.util.function.Consumer;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Problem;
import org.fctsp.problem.TourCheck;
import org.jspecify.annotations.Nullable;

/** The best tour so far, and the only gate between a search and its listener. */
public final class Incumbent {
    private final Problem problem;
    private final Budget budget;
    private final Consumer<Solution> listener;
    private @Nullable Solution best;

    /** The listener is called on a search thread, and must not block. */
    public Incumbent(Problem problem, Budget budget, Consumer<Solution> listener) {
        this.problem = problem;
        this.budget = budget;
        this.listener = listener;
    }

    /**
     * Takes over the tour, and keeps it if it is the cheapest yet. A search may be on its way out of forbidden legs,
     * so those are passed over; any other fault is a bug.
     */
    public synchronized void offer(int[] tour) {
        double cost = TourCheck.cost(problem, tour);
        if (cost >= (best == null ? Costs.FORBIDDEN : best.cost())) {
            return;
        }
        List<String> faults = TourCheck.faults(problem, tour);
        if (!faults.isEmpty()) {
            throw new IllegalStateException("The search made a tour that breaks " + faults.size() + " rules");
        }
        best = new Solution(tour, cost);
        budget.noteImprovement(cost);
        listener.accept(best);
    }

    public synchronized @Nullable Solution best() {
        return best;
    }
}
