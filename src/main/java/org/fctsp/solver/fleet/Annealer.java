package org.fctsp.solver.fleet;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fctsp.solver.Budget;
import org.fctsp.solver.fleet.moves.RouteExchange;
import org.fctsp.solver.fleet.moves.RuinAndRecreate;
import org.fctsp.solver.fleet.plan.ClusterPath;
import org.fctsp.solver.fleet.plan.ClusterPaths;
import org.fctsp.solver.fleet.plan.FleetPlan;
import org.fctsp.solver.fleet.plan.FleetRoute;
import org.fctsp.solver.fleet.plan.NearClusters;
import org.fctsp.solver.fleet.plan.Prices;
import org.fctsp.solver.fleet.plan.Totals;
import org.fctsp.solver.fleet.plan.WorkingPlan;

/** Ruin and recreate under simulated annealing, on one thread. What it gives depends only on what it is given. */
final class Annealer {
    private static final int STEPS_PER_PERIOD = 32;

    private static final int STEPS_PER_LOOK = 128;
    private static final double OTHER_SEEDS_SHARE = 0.125;

    /** In first temperatures. A route that costs less to use is opened and closed by the annealing itself. */
    private static final double MIN_OVERHEAD = 2;

    /** In vehicles. It is less than one, since a closed route also frees the time of its first and last legs. */
    private static final double MIN_ROOM = 0.9;

    final WorkingPlan plan;
    final RuinAndRecreate moves;
    final RouteExchange crossover;

    private final PriceControl control;
    private final Budget budget;

    /** @param last the latest plan that was no more overloaded or late than the best */
    record Result(FleetPlan best, FleetPlan last, Prices prices) {}

    Annealer(WorkingPlan plan, NearClusters near, ClusterPaths paths, PriceControl control, Budget budget) {
        this.plan = plan;
        this.control = control;
        this.budget = budget;
        moves = new RuinAndRecreate(plan, near, paths);
        crossover = new RouteExchange(plan, near);
    }

    /**
     * Closes as many routes as it can. Annealing alone seldom closes one that costs much to use, since every step towards
     * that is a loss.
     *
     * @param steps for each try
     */
    FleetPlan withFewerRoutes(long steps, Cooling cooling, Prices start, SplittableRandom random) {
        FleetPlan fewest = plan.snapshot();
        while (!budget.isSpent() && closeEmptiest(cooling, start, random)) {
            FleetPlan fewer = repaired(fewest.totals(), steps, cooling, start, random);
            if (!fewer.totals().keepsLimitsOf(fewest.totals())
                    || fewer.totals().priorityServed() < fewest.totals().priorityServed()) {
                break;
            }
            fewest = fewer;
            plan.load(fewest.routes(), plan.vehicles(), plan.clusters(), cooling.exact());
        }
        return fewest;
    }

    /** Gives its clusters to the other routes, and lets no vehicle take its place. Returns whether that is worth trying. */
    private boolean closeEmptiest(Cooling cooling, Prices prices, SplittableRandom random) {
        List<FleetRoute> used = IntStream.of(plan.vehicles())
                .mapToObj(plan::route)
                .filter(route -> route.size() > 0)
                .toList();
        FleetRoute emptiest = used.stream()
                .min(Comparator.comparingDouble(FleetRoute::fullness))
                .orElse(null);
        if (emptiest == null
                || used.size() == 1
                || !plan.totals().isWithinLimits()
                || emptiest.overhead() < MIN_OVERHEAD * cooling.hot()
                || used.stream().mapToDouble(FleetRoute::fullness).sum() > used.size() - MIN_ROOM) {
            return false;
        }
        List<ClusterPath> displaced = List.of(emptiest.toArray());
        plan.remove(emptiest, 0, emptiest.size());
        plan.limitRoutes(used.size() - 1);
        moves.reset(random);
        moves.complete(displaced, prices, budget);
        plan.commit();
        return true;
    }

    /** Anneals at the first temperature, mostly round the routes that break a limit, until the plan keeps those of the other. */
    private FleetPlan repaired(Totals other, long steps, Cooling cooling, Prices start, SplittableRandom random) {
        Result result = new Result(plan.snapshot(), plan.snapshot(), start);
        for (long done = 0;
                done < steps && !result.best().totals().keepsLimitsOf(other) && !budget.isSpent();
                done += STEPS_PER_LOOK) {
            int[] seeds = IntStream.of(plan.clusters())
                    .filter(cluster -> plan.vehicleOf(cluster) < 0
                            || plan.route(plan.vehicleOf(cluster)).breaksLimit()
                            || random.nextDouble() < OTHER_SEEDS_SHARE)
                    .toArray();
            result = run(seeds, STEPS_PER_LOOK, cooling.slice(0, 0), result.prices(), random);
        }
        return result.best();
    }

    /** Goes on from the working plan's last commit, with steps round the given clusters. */
    Result run(int[] seeds, long steps, Cooling cooling, Prices start, SplittableRandom random) {
        moves.reset(random);
        FleetPlan best = plan.snapshot();
        FleetPlan last = best;
        Totals current = best.totals();
        PriceControl.Run adaptation = control.new Run(start, cooling);
        Prices prices = start;
        for (long done = 0; done < steps && seeds.length > 0 && !budget.isSpent(); done += STEPS_PER_PERIOD) {
            double progress = cooling.progress((double) done / (double) steps);
            double temperature = cooling.temperature(progress);
            prices = adaptation.adapt(progress);
            for (int step = 0; step < STEPS_PER_PERIOD; step++) {
                if (moves.step(
                        seeds[random.nextInt(seeds.length)],
                        prices,
                        -temperature * Math.log(1 - random.nextDouble()))) {
                    plan.commit();
                    current = plan.totals();
                    if (cooling.exact()
                            ? current.violation() <= best.totals().violation()
                            : current.keepsLimitsOf(best.totals())) {
                        last = plan.snapshot();
                        best = last.isBetterThan(best) ? last : best;
                    }
                } else {
                    plan.rollBack();
                }
                adaptation.count(current);
            }
        }
        return new Result(best, last, prices);
    }
}
