package org.fctsp.solver.fleet;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.WorkBudget;
import org.fctsp.solver.fleet.plan.ClusterPath;
import org.fctsp.solver.fleet.plan.ClusterPaths;
import org.fctsp.solver.fleet.plan.FleetModel;
import org.fctsp.solver.fleet.plan.FleetPlan;
import org.fctsp.solver.fleet.plan.NearClusters;
import org.fctsp.solver.fleet.plan.Prices;
import org.fctsp.solver.fleet.plan.Totals;
import org.fctsp.solver.fleet.plan.WorkingPlan;
import org.fctsp.solver.network.Team;

/** The best plan of a fleet so far, and the annealing that improves a plan on all threads. */
final class FleetSearch {
    private static final int CLUSTERS_PER_PART = 400;
    private static final int MIN_CLUSTERS_PER_PART = 60;
    private static final int MIN_ROUTES_PER_PART = 5;

    /** Plans are published, and parts drawn anew, after each slice. */
    private static final int STEPS_PER_CLUSTER_IN_SLICE = 10;

    // Temperatures, in mean legs.
    private static final double HOT = 1.5;
    private static final double COLD = 0.02;

    private static final double STEPS_PER_CLUSTER_WHEN_HOT = 150;
    private static final double MIN_COOLING_RATIO = 20;

    /** Of a run's steps, what goes to emptying routes first. */
    private static final double ROUTE_REMOVAL_SHARE = 0.1;

    /** For this share of a run no route is opened, since a hot plan would open routes that a cool one cannot close. */
    private static final double ROUTES_HELD_SHARE = 0.6;

    private static final int MIN_SLICE_STEPS = 500;
    private static final int MIN_SLICES = 10;

    /** In the units of {@link WorkBudget}. */
    static final double WORK_PER_STEP = 8000;

    final FleetModel model;
    final Team team;
    final Budget budget;
    final WorkBudget work;
    final SplittableRandom random;
    final PriceControl control;

    /** The scale of temperatures and prices, in lengths. */
    final double meanLeg;

    private final NearClusters near;
    private final Incumbent incumbent;
    private final Annealer[] annealers;
    private Prices prices;
    private FleetPlan best;
    private boolean exact;

    FleetSearch(
            FleetModel model,
            NearClusters near,
            ClusterPaths paths,
            FleetPlan first,
            SplittableRandom random,
            WorkBudget work,
            Team team,
            Budget budget,
            Incumbent incumbent) {
        this.model = model;
        this.near = near;
        this.team = team;
        this.budget = budget;
        this.incumbent = incumbent;
        this.work = work;
        this.random = random;
        meanLeg = Math.max(1, near.meanSpacing());
        control = new PriceControl(model, near, meanLeg);
        prices = control.first();
        annealers = new Annealer[team.size()];
        Arrays.setAll(annealers, thread -> new Annealer(new WorkingPlan(model), near, paths, control, budget));
        best = first;
    }

    Annealer annealer(int thread) {
        return annealers[thread];
    }

    FleetPlan best() {
        return best;
    }

    Prices prices() {
        return prices;
    }

    void setPrices(Prices value) {
        prices = value;
    }

    /** A short run starts cool, since it could not repair what a hot one breaks. */
    Cooling cooling(double stepsPerCluster) {
        double hot = HOT * Math.min(1, Math.sqrt(stepsPerCluster / STEPS_PER_CLUSTER_WHEN_HOT));
        return new Cooling(hot * meanLeg, Math.min(COLD, hot / MIN_COOLING_RATIO) * meanLeg, exact);
    }

    /** From now on, plans are ranked by lateness itself, or by time warp. */
    void setExact(boolean value) {
        exact = value;
        best = scored(best.routes());
    }

    FleetPlan scored(ClusterPath[][] routes) {
        annealers[0].plan.load(routes, exact);
        return annealers[0].plan.snapshot();
    }

    /** The plan with a place for every cluster that can have one. */
    FleetPlan completed(FleetPlan plan) {
        Annealer annealer = annealers[0];
        annealer.plan.load(plan.routes(), exact);
        annealer.moves.reset(random.split());
        annealer.moves.complete(List.of(), control.strict(), budget);
        annealer.plan.commit();
        return annealer.plan.snapshot();
    }

    void offer(FleetPlan plan) {
        if (plan.isBetterThan(best)) {
            best = plan;
            publish(plan, model, incumbent);
        }
    }

    static void publish(FleetPlan plan, FleetModel model, Incumbent incumbent) {
        if (plan.totals().violation() == 0) {
            incumbent.offer(plan.toPlan(model));
        }
    }

    /** Anneals a plan for about so many steps on each thread. If the search goes by the clock, it has cooled within that time. */
    void anneal(FleetPlan start, double steps, long maxNanos) {
        Cooling cooling =
                cooling(steps * Math.min(partCount(start, team.size()), team.size()) / model.clusters().length);
        long began = budget.elapsedNanos();
        FleetPlan current = withFewerRoutes(start, ROUTE_REMOVAL_SHARE * steps, cooling);
        boolean holds = current.totals().isWithinLimits();

        for (double progress = 0; progress < 1 && !budget.isSpent(); ) {
            int parts = partCount(current, team.size());
            double threads = Math.min(parts, team.size());
            double sliceSteps = Math.min(
                    steps / MIN_SLICES,
                    Math.max(MIN_SLICE_STEPS, STEPS_PER_CLUSTER_IN_SLICE * model.clusters().length / threads));
            double next = Math.min(1, progress + sliceSteps / steps);
            long sliceBegan = budget.elapsedNanos();
            current = annealParts(
                    current,
                    parts,
                    sliceSteps * threads,
                    cooling.slice(progress, next),
                    holds && progress < ROUTES_HELD_SHARE);
            account(sliceSteps, sliceBegan);
            progress = work.isTimed()
                    ? Math.max(next, (double) (budget.elapsedNanos() - began) / (double) maxNanos)
                    : next;
        }
    }

    private FleetPlan withFewerRoutes(FleetPlan plan, double steps, Cooling cooling) {
        List<Partition.Part> parts = Partition.of(model, near, plan.routes(), partCount(plan, 1), random);
        FleetPlan[] results = new FleetPlan[parts.size()];
        inParts(
                plan,
                parts,
                (annealer, index, own) -> results[index] =
                        annealer.withFewerRoutes(stepsOf(parts.get(index), steps), cooling, prices, own));
        return merged(plan, parts, index -> results[index]);
    }

    private interface PartTask {
        /** The annealer's working plan holds the part. */
        void run(Annealer annealer, int index, SplittableRandom random);
    }

    private void inParts(FleetPlan plan, List<Partition.Part> parts, PartTask task) {
        long seed = random.nextLong();
        team.run(parts.size(), (thread, index) -> {
            annealers[thread].plan.load(
                    plan.routes(), parts.get(index).vehicles(), parts.get(index).clusters(), exact);
            task.run(annealers[thread], index, new SplittableRandom(seed + index));
        });
    }

    private long stepsOf(Partition.Part part, double steps) {
        return (long) Math.ceil(steps * part.clusters().length / model.clusters().length);
    }

    /** Takes note that each thread has made so many steps since that reading of the clock, as one generation. */
    void account(double steps, long beganNanos) {
        work.measurePace(steps * WORK_PER_STEP, beganNanos);
        work.spend(steps * WORK_PER_STEP);
        budget.countGeneration();
    }

    private int partCount(FleetPlan plan, int threads) {
        int clusters = model.clusters().length;
        int used =
                (int) Stream.of(plan.routes()).filter(route -> route.length > 0).count();
        int rounds = Math.max(1, Math.round((float) clusters / CLUSTERS_PER_PART / threads));
        return Math.max(
                1, Math.min(rounds * threads, Math.min(clusters / MIN_CLUSTERS_PER_PART, used / MIN_ROUTES_PER_PART)));
    }

    private FleetPlan annealParts(FleetPlan plan, int count, double steps, Cooling cooling, boolean holdsRoutes) {
        List<Partition.Part> parts = Partition.of(model, near, plan.routes(), count, random);
        Annealer.Result[] results = new Annealer.Result[parts.size()];
        inParts(plan, parts, (annealer, index, own) -> {
            if (holdsRoutes) {
                annealer.plan.limitRoutes(annealer.plan.usedCount());
            }
            results[index] =
                    annealer.run(parts.get(index).clusters(), stepsOf(parts.get(index), steps), cooling, prices, own);
        });
        prices = Prices.median(Stream.of(results).map(Annealer.Result::prices).toList());
        offer(merged(plan, parts, index -> results[index].best()));
        return merged(plan, parts, index -> results[index].last());
    }

    private FleetPlan merged(FleetPlan plan, List<Partition.Part> parts, IntFunction<FleetPlan> resultOf) {
        ClusterPath[][] routes = plan.routes().clone();
        Totals totals = new Totals(0, 0, 0, 0);
        for (int index = 0; index < parts.size(); index++) {
            FleetPlan result = resultOf.apply(index);
            IntStream.of(parts.get(index).vehicles()).forEach(vehicle -> routes[vehicle] = result.routes()[vehicle]);
            totals = totals.plus(result.totals());
        }
        return new FleetPlan(routes, totals);
    }
}
