package org.fctsp.solver.routes;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Loads;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.plan.Plan;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Options;
import org.fctsp.solver.SearchRun;
import org.fctsp.solver.Solver;
import org.fctsp.solver.Team;
import org.fctsp.solver.WorkBudget;
import org.fctsp.solver.network.Reduction;
import org.fctsp.solver.routes.insertion.ClusterPaths;
import org.fctsp.solver.routes.insertion.Near;
import org.fctsp.solver.routes.limits.ShiftEnd;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.Snapshot;
import org.jspecify.annotations.Nullable;

/** Takes a fleet from no plan to the {@link RouteSearch}, and on to the end. */
public final class FleetSearch {
    /** Finding the neighbours takes about this long for each stop, and the first plan should not wait long for that. */
    private static final long NANOS_PER_STOP = 20_000;

    private static final int MAX_STOPS_THAT_WAIT = 25_000;

    // What a second construction takes, which cannot be cut short, and what checking the last plan does.
    private static final long CONSTRUCTING_NANOS_PER_STOP = 5000;
    private static final long HANDING_IN_NANOS_PER_STOP = 500;

    // Of the heap. The tables of paths and a population are limited apart.
    private static final long BYTES_PER_STOP = 3000;
    private static final long BYTES_PER_STOP_AND_THREAD = 700;
    private static final long BYTES_PER_VEHICLE_AND_THREAD = 2000;
    private static final long CACHE_BYTES_PER_STOP = 60_000;
    private static final long MAX_CACHE_BYTES = 32 << 20;

    private final Problem problem;
    private final Budget budget;
    private final Incumbent incumbent;
    private final Model model;
    private final ClusterPaths noPaths;
    private final @Nullable Plan initial;
    private int[][] first = {};

    private FleetSearch(Problem problem, @Nullable Plan initial, Team team, Budget budget, Incumbent incumbent) {
        this.problem = problem;
        this.initial = initial;
        this.budget = budget;
        this.incumbent = incumbent;
        model = modelOf(problem, budget.untilCancelled());
        noPaths = new ClusterPaths(model, 0, team, budget.untilCancelled());
    }

    /** Each depot is a group of its own in it. */
    public static Model modelOf(Problem problem, Budget budget) {
        Problem plain = withDepotsAlone(problem);
        Timing timing = problem.rules().timing();
        Loads loads = problem.rules().loads();
        // Stops at one address share a node, unless their order can matter.
        boolean isLoose =
                (loads == null || !loads.hasPickups()) && (timing == null || ShiftEnd.addsUp(problem, timing));
        Reduction reduction = new Reduction(
                plain,
                stop -> isLoose
                        && plain.stops().clusterOf(stop) != Stops.NONE
                        && problem.rules().priority(stop) == 0,
                budget);
        return new Model(problem, reduction, reduction.network(budget));
    }

    public static long maxBytes(long stops, long vehicles, int threads) {
        return stops * BYTES_PER_STOP
                + threads
                        * (stops * BYTES_PER_STOP_AND_THREAD
                                + vehicles * BYTES_PER_VEHICLE_AND_THREAD
                                + Math.min(MAX_CACHE_BYTES, stops * CACHE_BYTES_PER_STOP));
    }

    /**
     * The initial plan is repaired if need be. Only a cancel stops it before its first plan.
     *
     * @param proof tried after the first round, when there is a good plan to fall back on
     */
    public static void search(
            Problem problem,
            Options options,
            @Nullable Plan initial,
            Solver tours,
            Runnable proof,
            Budget budget,
            Incumbent incumbent) {
        try (Team team = new Team(Objects.requireNonNullElse(options.threads(), 1))) {
            SearchRun run = new SearchRun(
                    team,
                    budget,
                    new WorkBudget(budget, options),
                    new SplittableRandom(options.seed()),
                    Long.MAX_VALUE,
                    () -> false);
            new FleetSearch(problem, initial, team, budget, incumbent).run(run, tours, proof);
        }
    }

    /** With no rules and no ends. It has a free node if a route may begin or end anywhere. */
    private static Problem withDepotsAlone(Problem problem) {
        Stops stops = problem.stops();
        int[] all = IntStream.range(0, stops.count()).toArray();
        if (IntStream.of(all)
                .anyMatch(stop -> problem.isDepot(stop) && problem.stops().clusterOf(stop) != Stops.NONE)) {
            stops = new Stops(
                    stops.ids(all),
                    IntStream.of(all)
                            .mapToObj(stop ->
                                    problem.isDepot(stop) ? "" : problem.stops().labelOf(stop))
                            .toList());
        }
        boolean closed = problem.fleet().vehicles().stream()
                .allMatch(
                        vehicle -> vehicle.ends().length == 2 || vehicle.shape().roundTrip());
        return new Problem(stops, problem.costs(), new Shape(Stops.NONE, Stops.NONE, closed, List.of()));
    }

    private void run(SearchRun run, Solver tours, Runnable proof) {
        RouteSearch search;
        if (problem.size() > MAX_STOPS_THAT_WAIT) {
            budget.reserve(HANDING_IN_NANOS_PER_STOP * problem.size());
        }
        try {
            if (problem.size() > MAX_STOPS_THAT_WAIT
                    || (budget.isTimed() && budget.remainingNanos() < NANOS_PER_STOP * problem.size())) {
                construct(new Near(model), budget.untilCancelled());
            }
            search = new RouteSearch(model, run, incumbent, tours, this::constructIfWorthIt);
        } finally {
            if (first.length == 0) {
                construct(new Near(model), budget.untilCancelled());
            }
        }
        search.offer(first);
        if (incumbent.best() == null && problem.forbidsLegs()) {
            search.constructWithTables();
        }
        search.polish();
        for (int round = 0; run.goesOn() && !run.work().hasConverged(search.stall()); round++) {
            search.runRound(true);
            if (round == 0 && run.goesOn()) {
                proof.run();
            }
        }
    }

    private void constructIfWorthIt(Near near) {
        if (first.length == 0 || budget.remainingNanos() > CONSTRUCTING_NANOS_PER_STOP * problem.size()) {
            construct(near, budget);
        }
    }

    private void construct(Near near, Budget own) {
        Snapshot plan = FirstPlan.of(new Annealer(model, near, noPaths, own), near, initial);
        plan.publish(model, incumbent);
        first = plan.routes();
    }
}
