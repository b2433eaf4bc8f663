package org.fctsp.solver.internal.bound;

import java.util.stream.IntStream;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Problem;
import org.fctsp.problem.TourCheck;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Solution;

/** Turns a bound on the whole lengths into one on the request's costs, and says what cost would meet it. */
final class Rounding {
    private static final int MAX_DECIMALS = 6;
    /** Up to here, the error in a sum of decimals is less than half of their last place. */
    private static final double MAX_UNITS = 0x1p36;
    /** With costs that are not decimals, a proof may be out by this share of the tour's shortest leg. */
    private static final double NEGLIGIBLE = 1e-6;

    private final Problem problem;
    private final LegCosts legCosts;
    /** What makes every cost a whole number; 0 if no power of ten does. */
    private final double unitsPerCost;

    Rounding(Problem problem, LegCosts legCosts, Budget budget) {
        this.problem = problem;
        this.legCosts = legCosts;
        if (problem.costs() instanceof Coordinates coordinates) {
            unitsPerCost = switch (coordinates.metric()) {
                case EUCLIDEAN, MANHATTAN, HAVERSINE -> 0;
                case EUC_2D, CEIL_2D, ATT, GEO, GEOM -> 1;
            };
        } else {
            unitsPerCost = unitsPerCost(problem, budget);
        }
    }

    private static double unitsPerCost(Problem problem, Budget budget) {
        double units = 1;
        for (int from = 0; from < problem.size(); from++) {
            budget.abortIfSpent();
            for (int to = 0; to < problem.size(); to++) {
                double cost = problem.costs().cost(from, to);
                while (Math.rint(cost * units) / units != cost && cost < MAX_UNITS) {
                    units *= 10;
                    if (units > Math.pow(10, MAX_DECIMALS)) {
                        return 0;
                    }
                }
            }
        }
        return units;
    }

    void offer(long bound, Solution best, Incumbent incumbent) {
        // Each length has lost less than 1, and a sum of doubles is out by less than that.
        long error = problem.size() + 1L;
        double safe = legCosts.toCost(bound - error);
        if (unitsPerCost == 0) {
            boolean negligible = legCosts.toCost(3 * error) <= NEGLIGIBLE * shortestLeg(best.tour());
            incumbent.offerBound(safe, negligible ? legCosts.toCost(bound + 2 * error) : safe);
        } else if (best.cost() * unitsPerCost > MAX_UNITS) {
            incumbent.offerBound(safe, safe);
        } else {
            double units = Math.ceil(safe * unitsPerCost);
            // A sum of decimals can land just below the decimal, so the bound that is shown gives up its last place.
            incumbent.offerBound(unitsPerCost == 1 ? units : (units - 1) / unitsPerCost, (units + 0.5) / unitsPerCost);
        }
    }

    private double shortestLeg(int[] tour) {
        return IntStream.range(0, TourCheck.legCount(problem, tour))
                .mapToDouble(leg -> problem.costs().cost(tour[leg], tour[(leg + 1) % tour.length]))
                .filter(cost -> cost > 0)
                .min()
                .orElse(0);
    }
}
