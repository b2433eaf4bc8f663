package org.fctsp.solver;

import java.util.List;
import java.util.function.Consumer;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Problem;
import org.fctsp.problem.TourCheck;
import org.jspecify.annotations.Nullable;

/** The best tour so far, and the only way from a search to its listener: every tour is checked here. */
public final class Incumbent {
    /** A leg below this share of a tour's cost loses digits in the sum. */
    private static final double SMALL_SHARE = 1e-9;

    private final Problem problem;
    private final Budget budget;
    private final Consumer<Solution> listener;
    private @Nullable Solution best;
    private @Nullable Double lowerBound;
    private double optimalCost;

    /** The listener is called on a search thread, and must not block. */
    public Incumbent(Problem problem, Budget budget, Consumer<Solution> listener) {
        this.problem = problem;
        this.budget = budget;
        this.listener = listener;
    }

    /**
     * Takes over the tour, and keeps it if it is the least late yet, or as late and cheaper. A search may be on its way
     * out of forbidden legs, or be blind to precedence, so such tours are passed over; any other fault is a bug.
     */
    public synchronized void offer(int[] tour) {
        double cost = TourCheck.cost(problem, tour);
        if (cost == Costs.FORBIDDEN) {
            return;
        }
        double lateness = TourCheck.lateness(problem, tour);
        boolean better = best == null
                || (lateness == best.lateness() ? isCheaper(tour, cost, best) : lateness < best.lateness());
        if (!better || !problem.rules().allow(tour)) {
            return;
        }
        List<String> faults = TourCheck.faults(problem, tour);
        if (!faults.isEmpty()) {
            throw new IllegalStateException("The search made a tour that breaks " + faults.size() + " rules");
        }
        Solution improved = withBound(tour, cost, lateness);
        best = improved;
        budget.noteImprovement(cost, lateness);
        listener.accept(improved);
    }

    /**
     * Raises the lower bound. The listener hears of it with the next tour.
     *
     * @param optimalCost a tour that costs no more is optimal; above the bound by no more than rounding
     */
    public synchronized void offerBound(double bound, double optimalCost) {
        lowerBound = lowerBound == null ? bound : Math.max(lowerBound, bound);
        this.optimalCost = Math.max(this.optimalCost, optimalCost);
        if (best != null) {
            best = withBound(best.tour(), best.cost(), best.lateness());
        }
    }

    /** For a search that has proven that no tour is better than the best. */
    public synchronized void markOptimal() {
        if (best != null) {
            best = new Solution(best.tour(), best.cost(), best.lateness(), best.cost());
        }
    }

    /** The bound ignores lateness, so it cannot prove a late tour optimal. */
    private Solution withBound(int[] tour, double cost, double lateness) {
        if (lowerBound == null || lateness > 0) {
            return new Solution(tour, cost, lateness, lowerBound);
        }
        if (cost <= optimalCost) {
            budget.stop(StopReason.OPTIMAL);
            return new Solution(tour, cost, lateness, cost);
        }
        budget.noteGap(cost, lowerBound);
        return new Solution(tour, cost, lateness, lowerBound);
    }

    /** A huge leg rounds the others out of the sum, so a tie is broken by the other legs. */
    private boolean isCheaper(int[] tour, double cost, Solution other) {
        return cost == other.cost()
                ? smallLegs(tour, cost) < smallLegs(other.tour(), cost) * (1 - SMALL_SHARE)
                : cost < other.cost();
    }

    private double smallLegs(int[] tour, double cost) {
        double sum = 0;
        for (int leg = 0; leg < TourCheck.legCount(problem, tour); leg++) {
            double legCost = problem.costs().cost(tour[leg], tour[(leg + 1) % tour.length]);
            sum += legCost < SMALL_SHARE * cost ? legCost : 0;
        }
        return sum;
    }

    public synchronized @Nullable Solution best() {
        return best;
    }
}
