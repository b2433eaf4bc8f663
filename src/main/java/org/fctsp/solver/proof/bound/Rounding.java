package org.fctsp.solver.proof.bound;

import java.util.stream.IntStream;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;

/** Turns a bound on the whole lengths into one on the request's costs, and says what cost would meet it. */
public final class Rounding {
    public static final long NO_PROOF = Long.MAX_VALUE;

    private static final int MAX_DECIMALS = 6;
    /** Up to here, the error in a sum of decimals is less than half of their last place. */
    private static final double MAX_UNITS = 0x1p36;
    /** With costs that are not decimals, a proof may be out by this share of a short leg of the tour. */
    private static final double NEGLIGIBLE = 1e-6;

    /** A bound below this share of the tour tells nobody anything. */
    private static final double MIN_USEFUL = 0.5;

    private final Problem problem;
    private final LegCosts legCosts;
    /** What makes every cost a whole number; 0 if no power of ten does. */
    private final double unitsPerCost;

    public Rounding(Problem problem, LegCosts legCosts, Budget budget) {
        this.problem = problem;
        this.legCosts = legCosts;
        if (problem.costs() instanceof Coordinates coordinates) {
            unitsPerCost = switch (coordinates.metric()) {
                case EUCLIDEAN, MANHATTAN, HAVERSINE -> 0;
                case EUC_2D, CEIL_2D, FLOOR_2D, ATT, GEO, GEOM -> 1;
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

    /** Gives the incumbent the bound, if it tells anything. The tour is the best known, and the cost that of its legs. */
    public void offer(long bound, int[] tour, double cost, Incumbent incumbent) {
        if ((double) bound >= MIN_USEFUL * (double) legCosts.toLength(cost)) {
            Claim claim = claim(bound, shortLeg(tour), cost);
            incumbent.offerBound(claim.bound, claim.optimalCost);
        }
    }

    /** The least bound that shows the tour to be optimal; {@link #NO_PROOF} if the rounding allows none. */
    public long boundThatProves(int[] tour, double cost) {
        double shortLeg = shortLeg(tour);
        long tooLow = -1;
        // A tour's own length may be short of its cost by the error.
        long enough = legCosts.toLength(cost) - (cost == 0 ? 0 : error());
        if (claim(enough, shortLeg, cost).optimalCost < cost) {
            return NO_PROOF;
        }
        while (enough - tooLow > 1) {
            long middle = tooLow + (enough - tooLow) / 2;
            boolean proves = claim(middle, shortLeg, cost).optimalCost >= cost;
            enough = proves ? middle : enough;
            tooLow = proves ? tooLow : middle;
        }
        return enough;
    }

    /** @param optimalCost a tour that costs no more is optimal */
    private record Claim(double bound, double optimalCost) {}

    /** Each length has lost less than 1, and a sum of doubles is out by less than that. */
    private long error() {
        return problem.size() + 1L;
    }

    private Claim claim(long bound, double shortLeg, double cost) {
        double safe = Math.max(0, legCosts.toCost(bound - error()));
        if (unitsPerCost == 0) {
            boolean negligible = legCosts.toCost(3 * error()) <= NEGLIGIBLE * shortLeg;
            return new Claim(safe, negligible ? legCosts.toCost(bound + 2 * error()) : safe);
        }
        if (cost * unitsPerCost > MAX_UNITS) {
            return new Claim(safe, safe);
        }
        double units = Math.ceil(safe * unitsPerCost);
        // A sum of decimals can land just below the decimal, so the bound that is shown gives up its last place.
        return new Claim(
                unitsPerCost == 1 ? units : Math.max(0, units - 1) / unitsPerCost, (units + 0.5) / unitsPerCost);
    }

    /** The lower quartile, so that a few doors side by side do not prevent a proof. */
    private double shortLeg(int[] tour) {
        double[] legs = IntStream.range(0, TourCheck.legCount(problem, tour))
                .mapToDouble(leg -> problem.costs().cost(tour[leg], tour[(leg + 1) % tour.length]))
                .filter(cost -> cost > 0)
                .sorted()
                .toArray();
        return legs.length == 0 ? 0 : legs[legs.length / 4];
    }
}
