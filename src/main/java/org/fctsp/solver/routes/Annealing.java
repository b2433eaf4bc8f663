package org.fctsp.solver.routes;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.plan.Score;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.SearchRun;
import org.fctsp.solver.Solution;
import org.fctsp.solver.routes.insertion.ClusterPaths;
import org.fctsp.solver.routes.insertion.Near;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.Part;
import org.fctsp.solver.routes.plan.Resource;
import org.fctsp.solver.routes.plan.Snapshot;

/** The best plan so far, and the annealing that improves a plan on all threads. */
final class Annealing {
    private static final int CLUSTERS_PER_PART = 1500;
    private static final int MIN_CLUSTERS_PER_PART = 60;
    private static final int MIN_ROUTES_PER_PART = 5;

    /** Plans are published, and parts drawn anew, after each slice. */
    private static final double STEPS_PER_CLUSTER_IN_SLICE = 15;

    private static final int MIN_SLICE_STEPS = 200;
    private static final int MIN_SLICES = 8;

    /** Paths add to it, and so do summaries, the more the longer the routes are. */
    private static final double WORK_PER_PLAIN_STEP = 1200;

    final Model model;
    final SearchRun run;
    final Near near;
    final ClusterPaths paths;

    /** In the units of {@link WorkBudget}. */
    final double workPerStep;

    private final Incumbent incumbent;
    private final Annealer[] annealers;
    private final Map<Trade, double[]> prices = new EnumMap<>(Trade.class);
    private Trade trade = Trade.NONE;
    private Snapshot best;
    private boolean exact;

    Annealing(Model model, Near near, ClusterPaths paths, SearchRun run, Incumbent incumbent) {
        this.model = model;
        this.near = near;
        this.paths = paths;
        this.run = run;
        this.incumbent = incumbent;
        annealers = new Annealer[run.team().size()];
        Arrays.setAll(annealers, thread -> new Annealer(model, near, paths, run.budget()));

        best = new Snapshot(Snapshot.noRoutes(model.vehicleCount()), Double.POSITIVE_INFINITY, Score.WORST);
        double nodes = model.network().size();
        boolean summarises = annealers[0].plan.resources().stream().anyMatch(Resource::hasSummaries);
        workPerStep = WORK_PER_PLAIN_STEP
                * Math.sqrt(nodes / model.clusters().length)
                * (summarises ? 2 + nodes / model.vehicleCount() / 200 : 1);
    }

    /** Ready for a plan of its own, at the present prices. */
    Annealer annealer(int thread, long seed) {
        return annealer(thread, seed, best);
    }

    private Annealer annealer(int thread, long seed, Snapshot known) {
        annealers[thread].dice.seed(seed);
        annealers[thread].control.start(trade, prices(), known);
        return annealers[thread];
    }

    private double[] prices() {
        return prices.computeIfAbsent(trade, annealers[0].control::firstPrices);
    }

    boolean isTrading() {
        return model.hasOptional() && !incumbent.score().servesAllOnTime();
    }

    /** Takes the next way of trading stops, if any are left out. */
    void changeTrade() {
        trade = isTrading() ? trade.next(model) : Trade.NONE;
    }

    Cooling cooling(double stepsPerCluster) {
        return Cooling.of(model, near.spacing(), best, stepsPerCluster);
    }

    Snapshot best() {
        return best;
    }

    boolean isExact() {
        return exact;
    }

    /** From now on plans are ranked by lateness itself, or by time warp. */
    void setExact(boolean value) {
        if (value != exact) {
            exact = value;
            Solution known = incumbent.best();
            best = scored(
                    known == null
                            ? best.routes()
                            : IntStream.range(0, model.vehicleCount())
                                    .mapToObj(vehicle ->
                                            model.nodesOf(known.plan().route(vehicle)))
                                    .toArray(int[][]::new));
        }
    }

    /** The routes must keep the hard rules. */
    Snapshot scored(int[][] routes) {
        annealers[0].plan.load(routes, Part.whole(model), exact);
        return annealers[0].plan.current();
    }

    void offer(Snapshot plan) {
        if (plan.isBetterThan(best)) {
            best = plan;
            plan.publish(model, incumbent);
        }
    }

    /**
     * Anneals a plan for so many steps on each thread.
     *
     * @param nanos if it is not 0, the run takes that long instead, and the steps are only a guess
     */
    void anneal(Snapshot start, double steps, long nanos) {
        anneal(start, steps, nanos, false);
    }

    /** Returns its last plan. If it holds, it opens no route. */
    Snapshot anneal(Snapshot start, double steps, long nanos, boolean holds) {
        changeTrade();
        Budget budget = run.budget();
        int clusters = model.clusters().length;
        Cooling cooling = cooling(steps * Math.min(partCount(start), annealers.length) / clusters);
        long began = budget.elapsedNanos();
        Snapshot current = start;
        double paced = steps;
        for (double progress = 0; progress < 1 && run.goesOn(); ) {
            int parts = partCount(current);
            double threads = Math.min(parts, annealers.length);
            double share = Math.min(
                    1 - progress,
                    Math.max(
                            MIN_SLICE_STEPS / paced,
                            Math.min(1.0 / MIN_SLICES, STEPS_PER_CLUSTER_IN_SLICE * clusters / threads / paced)));
            long sliceBegan = budget.elapsedNanos();
            current = annealParts(
                    current, parts, share * paced * threads, cooling.slice(progress, progress + share), holds);
            account(share * paced, sliceBegan);
            if (nanos > 0) {
                // The clock says how far the run has come, and the last slice how many steps the whole will have.
                paced = Math.max(
                        MIN_SLICE_STEPS,
                        share * paced * (double) nanos / (double) Math.max(1, budget.elapsedNanos() - sliceBegan));
                progress = Math.max(progress + share / 4, (double) (budget.elapsedNanos() - began) / (double) nanos);
            } else {
                progress += share;
            }
            progress += progress > Math.max(0.99, 1 - MIN_SLICE_STEPS / 4.0 / paced) ? 1 : 0;
        }
        return current;
    }

    /** Takes note that each thread has made so many steps since that reading of the clock, as one generation. */
    void account(double steps, long beganNanos) {

        run.work().measurePace(steps * workPerStep, beganNanos);
        run.work().spend(steps * workPerStep);
        run.budget().countGeneration();
    }

    private int partCount(Snapshot plan) {
        int clusters = model.clusters().length;
        int rounds = Math.max(1, Math.round((float) clusters / CLUSTERS_PER_PART / annealers.length));
        return Math.max(
                1,
                Math.min(
                        rounds * annealers.length,
                        Math.min(clusters / MIN_CLUSTERS_PER_PART, plan.usedVehicles().length / MIN_ROUTES_PER_PART)));
    }

    /** A plan that is one part is annealed by each thread apart, and the best of them goes on. */
    private Snapshot annealParts(Snapshot plan, int count, double steps, Cooling cooling, boolean holds) {
        List<Part> parts = count == 1
                ? Collections.nCopies(annealers.length, Part.whole(model))
                : Partition.of(model, near, plan.routes(), count, run.random());
        Annealer.Result[] results = new Annealer.Result[parts.size()];
        long seed = run.random().nextLong();
        run.team().run(parts.size(), (thread, index) -> {
            Annealer annealer = annealer(thread, seed + index, holds ? plan : best);
            Part part = holds ? parts.get(index).usedIn(plan) : parts.get(index);
            annealer.plan.load(plan.routes(), part, exact);
            results[index] =
                    annealer.run(part.clusters(), steps * part.clusters().length / model.clusters().length, cooling);
        });
        adoptPrices(results);
        if (count == 1) {
            Stream.of(results).forEach(result -> offer(result.best()));
            return Stream.of(results)
                    .map(Annealer.Result::last)
                    .reduce((one, other) -> other.isBetterThan(one) ? other : one)
                    .orElseThrow();
        }
        offer(merged(parts, index -> results[index].best()));
        return merged(parts, index -> results[index].last());
    }

    /** The median of each. */
    void adoptPrices(Annealer.Result[] results) {
        Arrays.setAll(
                prices(),
                resource -> Stream.of(results)
                        .mapToDouble(result -> result.prices()[resource])
                        .sorted()
                        .toArray()[results.length / 2]);
    }

    private Snapshot merged(List<Part> parts, IntFunction<Snapshot> resultOf) {
        int[][] routes = Snapshot.noRoutes(model.vehicleCount());
        double overrun = 0;
        Score score = new Score(0, 0, 0);
        for (int index = 0; index < parts.size(); index++) {
            Snapshot result = resultOf.apply(index);
            for (int vehicle : parts.get(index).vehicles()) {
                routes[vehicle] = result.routes()[vehicle];
            }
            overrun += result.overrun();
            score = score.plus(result.score());
        }
        return new Snapshot(routes, overrun, score);
    }
}
