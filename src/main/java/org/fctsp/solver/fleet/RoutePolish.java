package org.fctsp.solver.fleet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.plan.RouteProblem;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solution;
import org.fctsp.solver.fleet.plan.ClusterPath;
import org.fctsp.solver.fleet.plan.ClusterPaths;
import org.fctsp.solver.fleet.plan.FleetModel;
import org.fctsp.solver.fleet.plan.FleetPlan;
import org.fctsp.solver.fleet.plan.Totals;
import org.fctsp.solver.memetic.MemeticSearch;

/** Improves each route of a plan by the single-route engine, as a problem of its own. */
final class RoutePolish {
    /** Ruin and recreate leaves no gain in a route of fewer stops. */
    private static final int MIN_NODES = 8;

    // The engine's generations on each route.
    private static final long FIRST_GENERATIONS = 3;
    private static final long GROWTH = 4;
    private static final long MAX_GENERATIONS = 1000;

    /** The share of the length that a pass must gain to be followed by a longer one. */
    private static final double MIN_GAIN = 0.002;

    private final FleetSearch search;
    private final FleetModel model;
    private final ClusterPaths paths;

    /** The effort that has been spent on each route that it has given, by its vehicle and stops. */
    private Map<List<Integer>, Long> polished = new HashMap<>();

    RoutePolish(FleetSearch search, ClusterPaths paths) {
        this.search = search;
        this.paths = paths;
        model = search.model;
    }

    /**
     * Polishes the best plan with ever more effort, for as long as that gains.
     *
     * @param maxNanos for each pass, if the search goes by the clock
     * @param stalledRounds with each, it persists for longer: the tables may lack a path that only it can find
     */
    void run(double maxNanos, int stalledRounds) {
        double gain = 1;
        double minGenerations = FIRST_GENERATIONS * Math.pow(GROWTH, 2.0 * stalledRounds);
        for (long generations = FIRST_GENERATIONS;
                (gain > MIN_GAIN || generations <= minGenerations)
                        && generations <= MAX_GENERATIONS
                        && !search.budget.isSpent();
                generations *= GROWTH) {
            Totals before = search.best().totals();
            pass(generations, Math.min(maxNanos, (double) search.budget.remainingNanos()));
            gain = 1 - search.best().totals().length() / before.length();
        }
    }

    private void pass(long generations, double maxNanos) {
        FleetPlan before = search.best();
        if (before.totals().violation() > 0) {
            return;
        }
        ClusterPath[][] routes = before.routes().clone();
        int[] chosen = IntStream.range(0, routes.length)
                .filter(vehicle -> Stream.of(routes[vehicle])
                                        .mapToInt(path -> path.nodes.length)
                                        .sum()
                                >= MIN_NODES
                        && polished.getOrDefault(keyOf(vehicle, routes[vehicle]), 0L) < generations)
                .toArray();
        long seed = search.random.nextLong();
        long maxMs = (long) Math.max(1, maxNanos / 1e6 / Math.ceil((double) chosen.length / search.team.size()));
        Options.Builder options = new Options.Builder()
                .maxGenerations(generations)
                .seed(seed)
                .timeLimitMs(search.work.isTimed() ? maxMs : null);
        Options same = options.build();
        search.team.run(
                chosen.length,
                (thread, index) -> routes[chosen[index]] = polish(chosen[index], routes[chosen[index]], same));
        Map<List<Integer>, Long> kept = new HashMap<>();
        for (int vehicle = 0; vehicle < routes.length; vehicle++) {
            List<Integer> key = keyOf(vehicle, routes[vehicle]);
            kept.put(key, Math.max(generations, polished.getOrDefault(key, 0L)));
            Stream.of(routes[vehicle]).forEach(paths::learn);
        }
        polished = kept;
        search.offer(search.scored(routes));
    }

    private List<Integer> keyOf(int vehicle, ClusterPath[] route) {
        return IntStream.concat(
                        IntStream.of(model.type(vehicle).index),
                        Stream.of(route).flatMapToInt(path -> IntStream.of(path.nodes)))
                .boxed()
                .toList();
    }

    /** The engine may also serve the optional stops that the route's clusters lack. */
    private ClusterPath[] polish(int vehicle, ClusterPath[] route, Options options) {
        int[] served = model.stopsOf(vehicle, route);
        if (search.budget.isSpent() || served.length == 0) {
            return route;
        }
        ClusterPath[] whole =
                Stream.of(route).map(path -> paths.whole(path.cluster)).toArray(ClusterPath[]::new);
        RouteProblem own = new RouteProblem(
                model.problem(),
                vehicle,
                IntStream.of(model.stopsOf(vehicle, whole))
                        .filter(stop -> model.fleet().mayServe(vehicle, stop))
                        .toArray());
        Budget budget = new Budget(options, search.budget::elapsedNanos, search.budget::isSpent, 0);
        Incumbent incumbent = new Incumbent(own.problem(), budget, better -> {});
        incumbent.offer(own.toOwn(served));
        try {
            MemeticSearch.WITHOUT_PROOF.search(own.problem(), options, own.toOwn(served), budget, incumbent);
        } catch (Budget.Spent cutShort) {
            // The incumbent holds whatever was found.
        }
        Solution best = incumbent.best();
        return best == null ? route : model.pathsOf(own.toWhole(best.tour())).toArray(ClusterPath[]::new);
    }
}
