package org.fctsp.solver.routes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.RouteProblem;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Options;
import org.fctsp.solver.SearchRun;
import org.fctsp.solver.Solution;
import org.fctsp.solver.Solver;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.Part;
import org.fctsp.solver.routes.plan.Snapshot;

/** Shortens routes by the search for plain tours, which is far better than ruin and recreate on a long route or in a large cluster. */
final class Polish {
    private static final int LONG_ROUTE = 120;

    /** The table of a larger cluster has only some of its paths. */
    private static final int LARGE_CLUSTER = 13;

    /** A route with windows on more of its clusters seldom keeps them in another order. */
    private static final double MAX_WINDOW_SHARE = 0.1;

    private final Annealing annealing;
    private final Model model;
    private final SearchRun run;
    private final Solver tours;

    /** The generations that have been spent on each route, by the hash of its nodes. */
    private final Map<Integer, Long> efforts = new HashMap<>();

    Polish(Annealing annealing, Solver tours) {
        this.annealing = annealing;
        this.tours = tours;
        model = annealing.model;
        run = annealing.run;
    }

    private boolean suits(int[] route) {
        int[] clusters = IntStream.of(route).map(model::clusterOf).distinct().toArray();
        return (clusters.length >= (model.vehicleCount() == 1 ? LONG_ROUTE / 2 : LONG_ROUTE)
                        || IntStream.of(clusters)
                                .anyMatch(cluster -> model.groups().size(cluster) >= LARGE_CLUSTER))
                && IntStream.of(clusters).filter(model::hasWindow).count() <= MAX_WINDOW_SHARE * clusters.length;
    }

    /** @param maxNanos for all routes, if the search goes by the clock */
    void run(long generations, double maxNanos) {
        Snapshot before = annealing.best();
        int[][] routes = before.routes().clone();
        int[] chosen = IntStream.of(before.usedVehicles())
                .filter(vehicle -> efforts.getOrDefault(Arrays.hashCode(routes[vehicle]), 0L) < generations
                        && suits(routes[vehicle]))
                .toArray();
        if (chosen.length == 0 || before.overrun() > 0 || !run.goesOn()) {
            return;
        }
        long maxMs = (long) Math.max(
                1,
                maxNanos / 1e6 / Math.ceil((double) chosen.length / run.team().size()));
        Options options = new Options.Builder()
                .maxGenerations(generations)
                .seed(run.random().nextLong())
                .timeLimitMs(run.work().isTimed() ? maxMs : null)
                .build();
        run.team()
                .run(
                        chosen.length,
                        (thread, index) ->
                                routes[chosen[index]] = shortened(chosen[index], routes[chosen[index]], options));
        Annealer annealer = annealing.annealer(0, 0);
        annealer.plan.load(before.routes(), Part.whole(model), annealing.isExact());
        annealer.control.beStrict();
        IntStream.of(chosen).forEach(vehicle -> annealer.construction.reorder(vehicle, routes[vehicle]));
        Snapshot after = annealer.plan.current();
        IntStream.of(chosen).forEach(vehicle -> efforts.put(Arrays.hashCode(after.routes()[vehicle]), generations));
        annealing.offer(after);
        annealing.paths.learn(after);
    }

    private int[] shortened(int vehicle, int[] route, Options options) {
        if (run.budget().isSpent()) {
            return route;
        }
        int[] stops = model.stopsOf(vehicle, route);
        Problem ruled = new RouteProblem(model.problem(), vehicle, stops).problem();
        Problem own = new Problem(ruled.stops(), ruled.costs(), ruled.shape());
        Budget budget = new Budget(options, run.budget()::elapsedNanos, run.budget()::isSpent, 0);
        Incumbent incumbent = new Incumbent(own, budget, better -> {});
        int[] given = IntStream.range(0, stops.length).toArray();
        incumbent.offer(given);
        try {
            tours.search(own, options, given, budget, incumbent);
        } catch (Budget.Spent cutShort) {
            // The incumbent holds whatever was found.
        }
        Solution best = incumbent.best();
        return best == null
                ? route
                : model.nodesOf(IntStream.of(best.tour()).map(at -> stops[at]).toArray());
    }
}
