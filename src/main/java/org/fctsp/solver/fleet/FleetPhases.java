package org.fctsp.solver.fleet;

import java.util.SplittableRandom;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.model.Fleet;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.Plan;
import org.fctsp.problem.plan.Score;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Options;
import org.fctsp.solver.WorkBudget;
import org.fctsp.solver.fleet.moves.InitialPlans;
import org.fctsp.solver.fleet.plan.ClusterPaths;
import org.fctsp.solver.fleet.plan.FleetModel;
import org.fctsp.solver.fleet.plan.FleetPlan;
import org.fctsp.solver.fleet.plan.NearClusters;
import org.fctsp.solver.fleet.plan.WorkingPlan;
import org.fctsp.solver.network.Team;
import org.jspecify.annotations.Nullable;

/** The search for a fleet, in order. Every better plan goes to the incumbent at once. */
final class FleetPhases {
    private static final double FIRST_STEPS_PER_CLUSTER = 10;
    private static final double MIN_STEPS = 500;
    private static final double MAX_FIRST_STEPS = 5000;
    private static final double MAX_STEPS = 1e9;
    private static final double GROWTH = 7;
    private static final int QUICKEST_ENDS = 3;

    /** Of the tables of paths, from the best to the quickest. With more ends they were no better, and took longer. */
    private static final int[] TABLE_ENDS = {12, 6, QUICKEST_ENDS};

    /** The tables may take a quarter of the time, and their work takes about twelve times as long as the search's. */
    private static final double MAX_TABLE_SHARE = 0.25 / 12;

    private static final double MIN_MEMBER_STEPS = 100;
    private static final double MEMBER_STEPS_PER_CLUSTER_SQUARED = 0.03;
    /** With more clusters, one long run beats a population until the members can be this many times longer. */
    private static final int MANY_CLUSTERS = 160;

    private static final double MANY_CLUSTERS_FACTOR = 30;

    /** A population takes about this many times the steps that make its first members. */
    private static final double BREEDING_FACTOR = 8;

    private static final int MIN_MEMBERS = 6;
    private static final int MAX_MEMBERS = 25;
    /** The population grows by this power of the steps. What is left anneals each member for longer. */
    private static final double SIZE_EXPONENT = 0.75;

    private static final double MIN_STALLED_ROUNDS = 2;
    /** Of the time of the round before it. */
    private static final double POLISH_SHARE = 0.25;

    /** Of the time that is left. */
    private static final double FIRST_POLISH_SHARE = 1.0 / 16;

    // The shares of the time left that a round keeps for the polish after it.
    private static final double MIN_RESERVE = 0.02;
    private static final double LEANING_RESERVE = 0.25;
    private static final double MAX_RESERVE = 1.0 / 3;

    private static final int LONG_ROUTE = 150;

    private final FleetModel model;
    private final Options options;
    private final Team team;
    private final Budget budget;
    private final Incumbent incumbent;

    FleetPhases(Problem problem, Fleet fleet, Options options, Team team, Budget budget, Incumbent incumbent) {
        model = new FleetModel(problem, fleet, budget);
        this.options = options;
        this.team = team;
        this.budget = budget;
        this.incumbent = incumbent;
    }

    /** The proof is tried after the first round, when there is a good plan to fall back on. */
    void run(@Nullable Plan initial, Runnable proof) {
        InitialPlans initialPlans = new InitialPlans(new WorkingPlan(model), new ClusterPaths(model, 0, team, budget));
        FleetPlan first = initial == null ? initialPlans.nextFit() : initialPlans.repaired(initial);
        FleetSearch.publish(first, model, incumbent);
        NearClusters near = new NearClusters(model, budget);
        WorkBudget work = new WorkBudget(budget, options);

        int ends = tableEnds(work);
        if (incumbent.best() == null && ends > QUICKEST_ENDS) {
            // The vehicles are too full for next fit, and a first plan should not wait for the good tables.
            FleetSearch quick = start(first, near, new ClusterPaths(model, QUICKEST_ENDS, team, budget), work);
            quick.anneal(quick.best(), MIN_STEPS, budget.remainingNanos());
            first = quick.best();
        }
        ClusterPaths paths = new ClusterPaths(model, ends, team, budget);
        FleetSearch search = start(first, near, paths, work);

        runRounds(search, new RoutePolish(search, paths), leansOnPolish(search.best(), paths), proof);
    }

    private FleetSearch start(FleetPlan first, NearClusters near, ClusterPaths paths, WorkBudget work) {
        FleetSearch search = new FleetSearch(
                model, near, paths, first, new SplittableRandom(options.seed()), work, team, budget, incumbent);
        search.offer(search.completed(first));
        return search;
    }

    private int tableEnds(WorkBudget work) {
        return IntStream.of(TABLE_ENDS)
                .filter(count -> work.affords(ClusterPaths.work(model, count), MAX_TABLE_SHARE))
                .findFirst()
                .orElse(0);
    }

    /** Where routes are long, or clusters have no tables, the single-route engine gains more than ruin and recreate does. */
    private boolean leansOnPolish(FleetPlan plan, ClusterPaths paths) {
        long routes = Stream.of(plan.routes()).filter(route -> route.length > 0).count();
        return model.clusters().length > LONG_ROUTE * routes
                || IntStream.of(model.clusters())
                        .anyMatch(cluster -> model.groups().size(cluster) > 1 && !paths.hasTable(cluster));
    }

    /** Ever longer rounds, each followed by the polish of the routes that it has changed. */
    private void runRounds(FleetSearch search, RoutePolish polish, boolean leansOnPolish, Runnable proof) {
        if (leansOnPolish) {
            polish.run(FIRST_POLISH_SHARE * (double) budget.remainingNanos(), 0);
        }
        WorkBudget work = search.work;
        long polishNanos = 0;
        double wanted =
                Math.max(MIN_STEPS, Math.min(MAX_FIRST_STEPS, FIRST_STEPS_PER_CLUSTER * model.clusters().length));
        for (int round = 0, stalled = 0;
                !budget.isSpent() && !work.hasConverged(stalled / MIN_STALLED_ROUNDS);
                round++) {
            Score before = incumbent.score();
            long began = budget.elapsedNanos();
            runRound(search, round == 0 ? wanted : fitted(wanted, work), nanosForRound(polishNanos, leansOnPolish));
            long polishBegan = budget.elapsedNanos();
            polish.run(
                    (leansOnPolish ? 1 : POLISH_SHARE) * (double) (polishBegan - began), stalledSince(before, stalled));
            polishNanos = budget.elapsedNanos() - polishBegan;
            if (round == 0 && !budget.isSpent()) {
                proof.run();
            }
            stalled = stalledSince(before, stalled);
            if (!work.isTimed() && work.untimedLeft() < MIN_STEPS * FleetSearch.WORK_PER_STEP) {
                return;
            }
            // Time warp is quicker, but ranks late plans only roughly, so those get rounds by lateness itself too.
            search.setExact(round > 0 && search.best().totals().lateness() > 0 && round % 2 == 0);
            wanted = Math.min(wanted * GROWTH, MAX_STEPS);
        }
    }

    private int stalledSince(Score before, int stalledRounds) {
        return incumbent.score().isBetterThan(before) ? 0 : stalledRounds + 1;
    }

    /** What is left, less what the next polish is likely to take. */
    private long nanosForRound(long lastPolishNanos, boolean leansOnPolish) {
        long left = budget.remainingNanos();
        double least = (leansOnPolish ? LEANING_RESERVE : MIN_RESERVE) * (double) left;
        return left - (long) Math.min(MAX_RESERVE * (double) left, Math.max((double) lastPolishNanos, least));
    }

    /** A round that is cut short gives little, so the last one that fits takes all that is left. */
    private static double fitted(double wanted, WorkBudget work) {
        DoubleToIntFunction fit = left -> {
            double steps = left / FleetSearch.WORK_PER_STEP;
            return (int) Math.max(MIN_STEPS, steps < (1 + GROWTH / 2) * wanted ? steps : wanted);
        };
        return work.plan(fit.applyAsInt(work.untimedLeft()), fit);
    }

    private void runRound(FleetSearch search, double steps, long maxNanos) {
        int clusters = model.clusters().length;
        double memberSteps = Math.max(
                MIN_MEMBER_STEPS,
                MEMBER_STEPS_PER_CLUSTER_SQUARED
                        * clusters
                        * clusters
                        * (clusters > MANY_CLUSTERS ? MANY_CLUSTERS_FACTOR : 1));
        double members = steps * team.size() / BREEDING_FACTOR / memberSteps;
        if (members < MIN_MEMBERS) {
            search.anneal(search.best(), steps, maxNanos);
        } else {
            double scale = Math.pow(members / MIN_MEMBERS, SIZE_EXPONENT);
            int size = (int) Math.min(MAX_MEMBERS, MIN_MEMBERS * scale);
            new FleetPopulation(search).evolve(size, (long) (memberSteps * members / size), steps, maxNanos);
        }
    }
}
