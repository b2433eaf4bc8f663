package org.fctsp.solver.routes;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.fctsp.solver.routes.moves.Aim;
import org.fctsp.solver.routes.plan.Evaluator;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.Snapshot;
import org.fctsp.solver.routes.plan.WorkingPlan;

/**
 * Adapts the prices. That of a resource rises while the plan is mostly over its limit. With a few routes it falls again,
 * which lets the search cross between feasible plans. With many that was far worse, since each rise forces some repair at
 * any cost.
 *
 * <p>While optional stops compete for time, the worth of a stop adapts instead, as a Lagrange multiplier would.
 */
final class PriceControl {

    // The share of the steps that should keep a limit, and what a period multiplies a price by.
    private static final double FEASIBLE_SHARE = 0.2;
    private static final double FEASIBLE_SHARE_OF_ONE_ROUTE = 0.5;
    private static final double STEP = 1.1;
    private static final double STEP_OF_ONE_ROUTE = 1.2;
    private static final int FEW_ROUTES = 10;
    private static final double WORTH_STEP = 1.04;

    /** A price that has not once been enough in this many periods rises ever faster. */
    private static final int PATIENCE = 10;

    // In spacings, for a usual excess.
    private static final double FIRST_PRICE = 8;
    private static final double MIN_PRICE = 0.01;
    private static final double FIRST_CAP_IN_REPAIR = 3;

    // Of a cluster of the mean priority, in spacings.
    private static final double FIRST_WORTH = 8;
    private static final double MIN_WORTH = 0.05;
    private static final double MAX_WORTH = 1000;

    /** How many times lateness may outweigh priority, and any other limit lateness. */
    private static final double MARGIN = 1e6;

    private final WorkingPlan plan;
    private final Evaluator evaluator;
    private final double spacing;
    private final boolean isOneRoute;
    private final double meanPriority;
    private final double fullPriorityPrice;

    // By resource.
    private final double[] units;
    private final double[] caps;
    private final boolean[] isLateness;
    private final int[] kept;
    private final int[] periodsBroken;

    /** By resource, and at this last index the worth of a stop. */
    private final int worth;

    private double[] prices = {};
    private Trade trade = Trade.NONE;
    private boolean isRepairing;
    private boolean repairsHardLimits;
    private int steps;

    /** How many periods in a row have raised the worth, or if negative, lowered it. */
    private int trend;

    PriceControl(WorkingPlan plan, Evaluator evaluator, double spacing) {
        this.plan = plan;
        this.evaluator = evaluator;
        this.spacing = spacing;
        Model model = plan.model();
        isOneRoute = model.vehicleCount() == 1;
        int depot = model.place(model.head(0));
        double farthest = (double) IntStream.range(0, model.network().size())
                .mapToLong(node -> model.length(depot, node))
                .max()
                .orElseThrow();
        fullPriorityPrice = IntStream.range(0, model.vehicleCount())
                        .mapToDouble(model::overhead)
                        .max()
                        .orElseThrow()
                + 100 * spacing
                + 4 * farthest;
        IntSummaryStatistics priorities = IntStream.range(0, model.network().size())
                .map(model::priority)
                .filter(priority -> priority > 0)
                .summaryStatistics();
        meanPriority = Math.max(1, priorities.getAverage());
        worth = plan.resources().size();
        units = new double[worth];
        caps = new double[worth];
        isLateness = new boolean[worth];
        for (int resource = 0; resource < worth; resource++) {
            units[resource] = spacing / plan.resources().get(resource).usualExcess(spacing);
            isLateness[resource] = plan.resources().get(resource).isLateness();
            caps[resource] = MARGIN
                    * (isLateness[resource] ? 1 : MARGIN)
                    * fullPriorityPrice
                    * Math.max(1, priorities.getMax())
                    / spacing;
        }
        kept = new int[worth];
        periodsBroken = new int[worth];
    }

    double[] firstPrices(Trade kind) {
        double[] first = new double[worth + 1];
        Arrays.setAll(
                first, at -> at < worth && isLateness[at] && kind != Trade.NONE ? kind.latenessPrice : FIRST_PRICE);
        first[worth] = FIRST_WORTH
                * (1 + kind.latenessPrice)
                * plan.model().clusters().length
                / plan.model().network().size();
        return first;
    }

    double[] prices() {
        return prices.clone();
    }

    /** The best plan says which limits have yet to be kept. */
    void start(Trade kind, double[] given, Snapshot best) {
        trade = kind;
        prices = given.clone();
        isRepairing = !best.keepsLimits();
        repairsHardLimits = best.overrun() > 0;
        steps = 0;
        trend = 0;
        Arrays.fill(kept, 0);
        Arrays.fill(periodsBroken, 0);
        adapt(0);
    }

    Aim aim() {
        return isTrading() ? Aim.TRADE : isRepairing ? Aim.REPAIR : Aim.SHORTEN;
    }

    boolean isTrading() {
        return trade != Trade.NONE;
    }

    /** Until the next start, a limit is broken only where that cannot be helped. */
    void beStrict() {
        trade = Trade.NONE;
        for (int resource = 0; resource < worth; resource++) {
            evaluator.setPrice(resource, caps[resource] * units[resource]);
        }
        evaluator.setPriorityPrice(fullPriorityPrice);
    }

    /** The least temperature at which stops are traded. */
    double minTemperature(double progress) {
        return isTrading() ? prices[worth] * spacing * Cooling.between(trade.hot, trade.cold, progress) : 0;
    }

    /** Takes note of the plan that a step has ended with. */
    void count() {
        steps++;
        for (int resource = 0; resource < worth; resource++) {
            kept[resource] += plan.excessSum(resource) == 0 ? 1 : 0;
        }
    }

    /** Ends a period. In a repair the cap on prices rises with the run's progress, so that the excess is annealed too. */
    void adapt(double progress) {
        boolean isOverLimit = false;
        int direction = 1;
        for (int resource = 0; steps > 0 && resource < worth; resource++) {
            double step = stepOf(resource);
            isOverLimit |= !isLateness[resource] && kept[resource] == 0;
            if (isLateness[resource] && isTrading()) {
                direction = step > 1 ? -1 : prices[resource] > trade.latenessPrice ? 0 : 1;
                step = step > 1 && prices[worth] > MIN_WORTH
                        ? 1
                        : Math.max(step, trade.latenessPrice / prices[resource]);
            }
            // A hard limit comes first, so lateness gives way to it.
            step = isLateness[resource] && isOverLimit && isRepairing ? Math.min(step, 1 / step) : step;
            double cap = (isLateness[resource] ? isRepairing : repairsHardLimits) && !isTrading()
                    ? Cooling.between(FIRST_CAP_IN_REPAIR, caps[resource], progress * progress)
                    : caps[resource];
            prices[resource] = Math.max(MIN_PRICE, Math.min(cap, prices[resource] * step));
            kept[resource] = 0;
        }
        if (steps > 0 && isTrading()) {
            trend = Integer.signum(trend) == direction ? trend + direction : direction;
            prices[worth] = Math.max(MIN_WORTH, Math.min(MAX_WORTH, prices[worth] * Math.pow(WORTH_STEP, trend)));
        }
        steps = 0;
        for (int resource = 0; resource < worth; resource++) {
            // A hard limit must keep up with the worth that breaking it would gain.
            evaluator.setPrice(
                    resource,
                    prices[resource] * units[resource] * (isTrading() && !isLateness[resource] ? prices[worth] : 1));
        }
        evaluator.setPriorityPrice(isTrading() ? prices[worth] * spacing / meanPriority : fullPriorityPrice);
    }

    private double stepOf(int resource) {
        periodsBroken[resource] = kept[resource] == 0 ? periodsBroken[resource] + 1 : 0;
        double step = isOneRoute ? STEP_OF_ONE_ROUTE : STEP;
        if (kept[resource] < (isOneRoute && !isTrading() ? FEASIBLE_SHARE_OF_ONE_ROUTE : FEASIBLE_SHARE) * steps) {
            return Math.pow(step, Math.max(1, periodsBroken[resource] - PATIENCE));
        }
        return plan.model().vehicleCount() <= FEW_ROUTES || isTrading() ? 1 / step : 1;
    }
}
