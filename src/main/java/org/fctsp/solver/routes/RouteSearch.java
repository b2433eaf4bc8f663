package org.fctsp.solver.routes;

import java.util.function.Consumer;
import java.util.function.DoubleToIntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fctsp.problem.plan.Score;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.SearchRun;
import org.fctsp.solver.Solver;
import org.fctsp.solver.routes.insertion.ClusterPaths;
import org.fctsp.solver.routes.insertion.Near;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.Snapshot;

/** The search for routes with rules, for one vehicle or for many: rounds of annealing, each longer than the last. */
public final class RouteSearch {

    /** Of the tables of paths, from the best to none. With more ends they were no better, and took longer. */
    private static final int[] TABLE_ENDS = {12, 6, 3, 0};

    /** The tables may take a quarter of the time, and their work takes about twelve times as long as the search's. */
    private static final double MAX_TABLE_SHARE = 0.25 / 12;

    private static final double FIRST_STEPS_PER_CLUSTER = 10;
    private static final double ADAPTING_STEPS_PER_CLUSTER = 8;
    private static final double MIN_STEPS = 200;
    private static final double MAX_STEPS = 1e9;

    // What each round adds to the steps of the last, as a share of them.
    private static final double SMALL_GROWTH = 1;
    private static final double TRADING_GROWTH = 0.25;
    private static final double LARGE_GROWTH = 15;
    private static final double CLUSTERS_PER_GROWTH = 25;

    // The steps that make a member of a population.
    private static final double MIN_MEMBER_STEPS = 50;
    private static final double MEMBER_STEPS_PER_CLUSTER_SQUARED = 0.023;

    /** Beyond a small problem, they grow by the cube of its clusters over these. */
    private static final double CLUSTERS_OF_QUICK_MEMBER = 75;

    /** A population takes about this many times the steps that make its first members. */
    private static final double BREEDING_FACTOR = 7;

    private static final int MIN_MEMBERS = 6;
    private static final int MAX_MEMBERS = 25;

    /** The population grows by this power of the steps. What is left anneals each member for longer. */
    private static final double SIZE_EXPONENT = 0.75;

    /** A search has converged after this many times the steps that found its best plan, and so many for each cluster. */
    private static final double PATIENCE = 4;

    private static final double MIN_STALLED_STEPS_PER_CLUSTER = 400;

    /** Time warp is counted while each round leaves no more than this share of the lateness. */
    private static final double MAX_LATENESS_LEFT = 0.9;

    /** Of the time of the round before it. */
    private static final double POLISH_SHARE = 0.25;

    private static final long POLISH_GENERATIONS = 3;

    private final Model model;
    private final SearchRun run;
    private final Incumbent incumbent;
    private final Annealing annealing;
    private final Polish polish;
    private final int clusters;
    private double wantedSteps;
    private double steps;
    private double stepsAtLastGain;
    private int rounds;
    private long polishNanos;

    /**
     * @param tours the search for plain tours
     * @param beforeTables is given the neighbours, so that a first plan need not wait for the rest of the set-up
     */
    public RouteSearch(Model model, SearchRun run, Incumbent incumbent, Solver tours, Consumer<Near> beforeTables) {
        this.model = model;
        this.run = run;
        this.incumbent = incumbent;
        Near near = Near.find(model, run.budget());
        beforeTables.accept(near);
        int ends = IntStream.of(TABLE_ENDS)
                .filter(count -> count == 0 || run.work().affords(ClusterPaths.work(model, count), MAX_TABLE_SHARE))
                .findFirst()
                .orElseThrow();
        annealing = new Annealing(model, near, new ClusterPaths(model, ends, run.team(), run.budget()), run, incumbent);
        polish = new Polish(annealing, tours);
        clusters = model.clusters().length;
        wantedSteps = Math.max(MIN_STEPS, FIRST_STEPS_PER_CLUSTER * clusters);
    }

    /** Takes routes that keep the hard rules as the plan to go on from, if they are the best yet. */
    public void offer(int[][] routes) {
        annealing.offer(annealing.scored(routes));
    }

    /** The tables know paths that avoid forbidden legs. */
    void constructWithTables() {
        offer(FirstPlan.of(annealing.annealer(0, 0), annealing.near, null).routes());
    }

    /** Anneals briefly from a tour of one vehicle's stops, which keeps the hard rules. */
    public void improve(int[] tour) {
        Snapshot start = annealing.scored(new int[][] {model.nodesOf(tour)});
        annealing.offer(start);
        annealing.paths.learn(start);
        annealing.anneal(start, Math.max(MIN_STEPS, ADAPTING_STEPS_PER_CLUSTER * clusters), 0);
    }

    /** A test of the cyclic order of one vehicle's groups, for the calling thread. */
    public Predicate<int[]> allowedOrders() {
        return annealing.annealer(0, 0).construction::allowsOrder;
    }

    /** Shortens the best plan's routes, where that is worth more than a round. */
    public void polish() {
        polish.run(POLISH_GENERATIONS, POLISH_SHARE * (double) run.budget().remainingNanos());
    }

    /** How long it has gone with no better plan; at 1 it has converged. With no plan yet, it never has. */
    public double stall() {
        return !run.work().isTimed() && run.work().untimedLeft() < MIN_STEPS * annealing.workPerStep
                ? Double.POSITIVE_INFINITY
                : incumbent.best() == null
                        ? 0
                        : (steps - stepsAtLastGain)
                                / Math.max(PATIENCE * stepsAtLastGain, MIN_STALLED_STEPS_PER_CLUSTER * clusters);
    }

    /** Returns an estimate of its work. With {@code mayEnd}, a round that is the last to fit takes all that is left. */
    public double runRound(boolean mayEnd) {
        Score before = incumbent.score();
        long began = run.budget().elapsedNanos();
        double growth = 1 + growth(mayEnd);
        double wanted = wantedSteps;
        double count = fitted(wanted, rounds > 0 && mayEnd ? 1 + growth / 2 : 1);
        boolean isLast = run.work().isTimed() && mayEnd && count != (int) wanted && rounds > 0;
        Snapshot start = RouteClosing.run(annealing, count);
        long left = run.budget().remainingNanos();
        long forPolish = Math.min(left / 4, Math.max(left / 200, polishNanos));
        double made = runRound(start, count, isLast ? Math.max(1, left - forPolish) : 0);
        long polishBegan = run.budget().elapsedNanos();
        polish.run(
                POLISH_GENERATIONS * (stall() > 0.25 ? 16 : 1),
                Math.min((double) run.budget().remainingNanos(), POLISH_SHARE * (double) (polishBegan - began)));
        polishNanos = run.budget().elapsedNanos() - polishBegan;
        steps += made;
        Score after = incumbent.score();
        stepsAtLastGain = after.isBetterThan(before) ? steps : stepsAtLastGain;
        // Time warp ranks late plans only roughly, so where it stops falling, every other round counts lateness itself.
        annealing.setExact(incumbent.best() != null
                && after.lateness() > MAX_LATENESS_LEFT * before.lateness()
                && !annealing.isExact());
        wantedSteps = Math.min(MAX_STEPS, count * growth);
        rounds++;
        return made * annealing.workPerStep;
    }

    private double growth(boolean mayEnd) {
        if (annealing.isTrading() && model.vehicleCount() == 1) {
            return TRADING_GROWTH;
        }
        return model.isSmall() || !mayEnd ? SMALL_GROWTH : Math.min(LARGE_GROWTH, clusters / CLUSTERS_PER_GROWTH);
    }

    /** The steps that are wanted; or all that are left, if those are fewer than so many times as many. */
    private double fitted(double wanted, double margin) {
        DoubleToIntFunction fit = work -> {
            double left = work / annealing.workPerStep;
            return (int) Math.max(MIN_STEPS, Math.min(MAX_STEPS, left < margin * wanted ? left : wanted));
        };
        return run.work().plan(fit.applyAsInt(run.work().untimedLeft()), fit);
    }

    private double runRound(Snapshot start, double count, long nanos) {
        double memberSteps = Math.max(
                MIN_MEMBER_STEPS,
                MEMBER_STEPS_PER_CLUSTER_SQUARED
                        * clusters
                        * clusters
                        * (model.isSmall() ? 1 : Math.pow(clusters / CLUSTERS_OF_QUICK_MEMBER, 3)));
        double members = count * run.team().size() / BREEDING_FACTOR / memberSteps;
        if (members < MIN_MEMBERS || annealing.isTrading()) {
            annealing.anneal(start, count, nanos);
            return count;
        }
        int size = (int) Math.min(MAX_MEMBERS, MIN_MEMBERS * Math.pow(members / MIN_MEMBERS, SIZE_EXPONENT));
        return new Population(annealing).evolve(start, size, memberSteps * members / size, count);
    }
}
