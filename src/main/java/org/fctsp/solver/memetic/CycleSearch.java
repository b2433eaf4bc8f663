package org.fctsp.solver.memetic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fctsp.solver.Budget;
import org.fctsp.solver.SearchRun;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.paths.order.Reordering;
import org.fctsp.solver.tour.IteratedSearch;
import org.fctsp.solver.tour.Landscape;
import org.fctsp.solver.tour.LocalSearch;
import org.fctsp.solver.tour.TourBuilder;
import org.jspecify.annotations.Nullable;

/** The best cycle of one network, and the local searches that improve it. They heed no rule but the groups and links. */
final class CycleSearch {
    /** The first iterated search goes on while each batch of kicks gains this share of the length. */
    private static final double MIN_GAIN = 0.001;
    /** Directed kicks gain little for their time. */
    private static final double MIN_DIRECTED_GAIN = 0.02;
    /** Only the first few kicks on points gain faster than the search over the groups' order. */
    private static final double MIN_GAIN_BEFORE_REORDERING = 0.004;

    private final Network network;
    private final Landscape landscape;
    private final SearchRun run;
    private final Consumer<int[]> report;
    private final TourBuilder[] builders;
    private final LocalSearch search;
    private final IteratedSearch iterated;
    private final ReorderingPolicy policy;
    private final List<int[]> elite = new ArrayList<>();
    private @Nullable Reordering reordering;
    private int[] best = {};
    private long bestLength = Long.MAX_VALUE;

    CycleSearch(Network network, SearchRun run, Consumer<int[]> report) {
        this.network = network;
        this.run = run;
        this.report = report;
        Budget budget = run.budget();
        policy = new ReorderingPolicy(network);
        landscape = Landscape.of(network, budget);
        Landscape coarse =
                network.groups().count() == network.size() ? null : Landscape.of(network.coarse(budget), budget);
        builders = new TourBuilder[run.team().size()];
        for (int i = 0; i < builders.length; i++) {
            budget.abortIfSpent();
            builders[i] = new TourBuilder(landscape, coarse, budget);
        }
        search = builders[0].search();
        iterated = new IteratedSearch(
                network,
                Arrays.stream(builders).map(TourBuilder::search).toArray(LocalSearch[]::new),
                run.team(),
                budget);
    }

    Landscape landscape() {
        return landscape;
    }

    int[] best() {
        return best;
    }

    long bestLength() {
        return bestLength;
    }

    /** The good cycles that are kept for crossing. */
    List<int[]> elite() {
        return elite;
    }

    @Nullable
    Reordering reordering() {
        return reordering;
    }

    /** Finds a first local optimum, from the seed too if there is one. */
    CycleSearch descendFirst(int @Nullable [] seed) {
        if (seed != null) {
            elite.add(descend(seed));
        }
        descend(builders[0].initialTour(run.random()));
        return this;
    }

    /** A search that goes on from the best cycle in other costs; with none, this one. */
    CycleSearch movedTo(@Nullable Network other) {
        return other == null ? this : new CycleSearch(other, run, report).descendFirst(best);
    }

    /** Kicks, or reorders the groups, for as long as that gains fast. */
    CycleSearch iterate() {
        boolean usesNoRouteLeg = IntStream.range(0, best.length)
                .anyMatch(i -> network.length(best[i], best[(i + 1) % best.length]) >= run.noRouteLength());
        boolean reorders = usesNoRouteLeg ? policy.isPossible() : policy.paysAtOnce();
        if (!reorders || !policy.hasQuickTables()) {
            kickWhileGaining(network.isDirected() ? MIN_DIRECTED_GAIN : MIN_GAIN, network.size() / 2);
        } else if (network.hasPoints()) {
            kickWhileGaining(MIN_GAIN_BEFORE_REORDERING, network.size() / 8);
        }
        if (reorders && run.goesOn()) {
            startReordering();
        }
        return this;
    }

    /** Starts the search over the groups' order, if its tables are now small beside the work already done. */
    void reorderIfWorth(double spent) {
        if (reordering == null && policy.paysAfter(spent, run.work())) {
            startReordering();
        }
    }

    private void startReordering() {
        Reordering started = new Reordering(network, run.noRouteLength(), run.team(), run.budget());
        repeatWhileGaining(MIN_GAIN, () -> offer(started.improve(best, 0.5, null, run.random())));
        int[] feasible = started.backtrack(run.random());
        if (feasible != null) {
            offer(feasible);
            offer(started.improve(feasible, 1, null, run.random()));
        }
        elite.add(best);
        reordering = policy.paysOnceBuilt() ? started : null;
    }

    private void kickWhileGaining(double minGain, int kicks) {
        search.cycle().load(best);
        repeatWhileGaining(minGain, () -> kick(kicks));
        elite.add(best);
    }

    private void repeatWhileGaining(double minGain, Runnable step) {
        long before;
        do {
            before = bestLength;
            step.run();
        } while (before - bestLength > minGain * (double) bestLength && run.goesOn());
    }

    /** A randomised local optimum, for a population. */
    int[] newMember(int thread, int index, SplittableRandom own) {
        return reordering == null
                ? builders[thread].randomMember(own)
                : reordering.newMember(thread, index, builders[thread].randomisedCycle(own), own);
    }

    int[] polish(int[] cycle) {
        descend(cycle);
        kick(network.size() / (reordering != null ? 10 : network.isDirected() ? 16 : 4));
        int[] kicked = search.cycle().toArray();
        return reordering == null ? kicked : descend(reordering.improve(kicked, 1, null, run.random()));
    }

    void kickBest(int kicks) {
        search.cycle().load(best);
        kick(kicks);
    }

    private int[] descend(int[] cycle) {
        search.load(cycle);
        offer(cycle);
        while (!search.isLocalOptimum() && run.goesOn()) {
            measured(() -> search.descend(Math.max(2000, network.size() / 4)));
        }
        return search.cycle().toArray();
    }

    private void kick(int kicks) {
        for (int done = 0; done < kicks && run.goesOn(); done += iterated.batchSize()) {
            measured(() -> iterated.runBatch(run.random()));
            run.budget().countGeneration();
        }
    }

    /** Measures the work done in a second on chain moves, which cost about the same on every network. */
    private void measured(Runnable chainMoves) {
        long began = run.budget().elapsedNanos();
        double workBefore = search.work();
        chainMoves.run();
        run.work().measurePace(search.work() - workBefore, began);
        offer(search.cycle().toArray());
    }

    void offer(int[] cycle) {
        long length = network.length(cycle);
        if (length < bestLength) {
            bestLength = length;
            best = cycle;
            report.accept(cycle);
        }
    }

    /** Takes a cycle that is cheaper in the request's own costs, even if the network's rounding hides that. */
    void adopt(int[] cycle) {
        elite.add(cycle);
        if (network.length(cycle) < bestLength) {
            offer(cycle);
        } else {
            report.accept(cycle);
        }
    }
}
