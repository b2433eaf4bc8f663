package org.fctsp.solver.fleet;

import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.fctsp.problem.model.Vehicle;
import org.fctsp.solver.fleet.plan.FleetModel;
import org.fctsp.solver.fleet.plan.FleetTimes;
import org.fctsp.solver.fleet.plan.NearClusters;
import org.fctsp.solver.fleet.plan.Prices;
import org.fctsp.solver.fleet.plan.Totals;

/**
 * Adapts the prices of overload and lateness, so that the plan keeps each limit for a share of the steps. The price of
 * priority starts low enough for stops to be traded, and rises above any detour as the plan cools.
 */
final class PriceControl {
    private static final double FEASIBLE_SHARE = 0.15;
    private static final double STEP = 1.03;

    /** A price that has not once been enough in this many periods rises ever faster. */
    private static final int PATIENCE = 4;

    private static final double MIN_SHARE_OF_FIRST = 1e-3;
    private static final double FIRST_LATENESS_WEIGHT = 3;
    private static final double FIRST_VIOLATION_LEGS = 10;

    /** The first price of a stop of the mean priority, in first temperatures. */
    private static final double FIRST_PRIORITY_HEAT = 5;

    /** From here on in a run, priority has its full price. */
    private static final double PRIORITY_RAMP = 0.8;

    /** How many times lateness may outweigh priority, and a violation lateness. */
    private static final double MARGIN = 1e6;

    private final Prices first;
    private final Prices max;
    private final double meanPriority;

    /** @param meanLeg between clusters, in lengths */
    PriceControl(FleetModel model, NearClusters near, double meanLeg) {
        FleetTimes times = model.times();
        double perSecond = times == null ? 1 : times.lengthPerSecond();
        double fixed = model.fleet().vehicles().stream()
                        .mapToDouble(Vehicle::fixedCost)
                        .max()
                        .orElseThrow()
                * model.reduction().lengthPerCost();
        double anyDetour = fixed
                + 100 * meanLeg
                + 4
                        * (double) IntStream.of(model.clusters())
                                .mapToLong(near::fromDepot)
                                .max()
                                .orElseThrow();
        IntSummaryStatistics priorities = IntStream.range(0, model.network().size())
                .map(model::priority)
                .filter(priority -> priority > 0)
                .summaryStatistics();
        meanPriority = Math.max(1, priorities.getAverage());
        first = new Prices(FIRST_LATENESS_WEIGHT * perSecond, FIRST_VIOLATION_LEGS * meanLeg, anyDetour);
        double maxOfLateness = MARGIN * Math.max(perSecond, anyDetour * Math.max(1, priorities.getMax()));
        max = new Prices(maxOfLateness, MARGIN * maxOfLateness, anyDetour);
    }

    Prices first() {
        return first;
    }

    /** At these, a limit is broken only where that cannot be helped. */
    Prices strict() {
        return max;
    }

    /** Follows one run. */
    final class Run {
        private final Cooling cooling;
        private final Limit lateness;
        private final Limit violation;

        Run(Prices start, Cooling cooling) {
            this.cooling = cooling;
            lateness = new Limit(start.ofLateness(), first.ofLateness());
            violation = new Limit(start.ofViolation(), first.ofViolation());
        }

        void count(Totals current) {
            lateness.count(current.lateness() == 0);
            violation.count(current.violation() == 0);
        }

        /** Ends a period. Where the plan is bound to be late, a low cap on that price lets lateness be annealed too. */
        Prices adapt(double progress) {
            double low = Math.min(max.ofPriority(), FIRST_PRIORITY_HEAT * cooling.hot() / meanPriority);
            double cap = cooling.exact()
                    ? ramp(first.ofLateness(), max.ofLateness(), progress * progress)
                    : max.ofLateness();
            return new Prices(
                    lateness.adapt(cap),
                    violation.adapt(max.ofViolation()),
                    ramp(low, max.ofPriority(), progress / PRIORITY_RAMP));
        }
    }

    private static double ramp(double low, double high, double share) {
        return low * Math.pow(high / low, Math.min(1, share));
    }

    private static final class Limit {
        private final double min;
        private double price;
        private int steps;
        private int kept;
        private int periodsBroken;

        Limit(double price, double first) {
            this.price = price;
            min = MIN_SHARE_OF_FIRST * first;
        }

        void count(boolean isKept) {
            steps++;
            kept += isKept ? 1 : 0;
        }

        double adapt(double cap) {
            if (steps > 0) {
                periodsBroken = kept == 0 ? periodsBroken + 1 : 0;

                price *= Math.pow(STEP, kept < FEASIBLE_SHARE * steps ? Math.max(1, periodsBroken - PATIENCE) : -1);
            }
            price = Math.max(min, Math.min(cap, price));
            steps = 0;
            kept = 0;
            return price;
        }
    }
}
