package org.fctsp.solver.memetic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.fctsp.solver.Budget;
import org.fctsp.solver.eax.Individual;
import org.fctsp.solver.eax.Population;
import org.fctsp.solver.internal.order.Reordering;
import org.fctsp.solver.local.Founder;
import org.fctsp.solver.local.IteratedSearch;
import org.fctsp.solver.local.Landscape;
import org.fctsp.solver.local.LocalSearch;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Team;
import org.jspecify.annotations.Nullable;

/**
 * One search from start to end. Iterated local search gives good tours early. Ever larger populations are then bred,
 * and the best of each is crossed with the elite of the earlier ones, so that no round's work is lost.
 */
final class MemeticSearch {
    private static final int MAX_ELITE = 12;
    /** The first iterated search goes on while each batch of kicks gains this share of the length. */
    private static final double MIN_GAIN = 0.001;
    /** Directed kicks gain little for their time. */
    private static final double MIN_DIRECTED_GAIN = 0.02;
    /** Only the first few kicks on points gain faster than the search over the groups' order. */
    private static final double MIN_GAIN_BEFORE_REORDERING = 0.004;
    /** Measured on a 2020s server core. */
    private static final double NANOS_PER_KICK = 30e3;

    private static final int FIRST_REGION_NODES = 1000;
    private static final int FIRST_REGION_MEMBERS = 16;
    private static final int MIN_REGION_NODES = 20;

    private final Network network;
    private final Landscape landscape;
    private final Team team;
    private final Budget budget;
    private final SplittableRandom random;
    private final Consumer<int[]> report;
    private final Founder[] builders;
    private final LocalSearch search;
    private final IteratedSearch iterated;
    private final List<int[]> elite = new ArrayList<>();
    private final long noRouteLength;
    private final ReorderingPolicy policy;
    private @Nullable Reordering reordering;
    private int[] best = {};
    private long bestLength = Long.MAX_VALUE;

    /** A leg of {@code noRouteLength} or more is to be avoided. */
    MemeticSearch(
            Network network,
            long noRouteLength,
            Team team,
            Budget budget,
            SplittableRandom random,
            Consumer<int[]> report) {
        this.network = network;
        this.noRouteLength = noRouteLength;
        this.team = team;
        this.budget = budget;
        this.random = random;
        this.report = report;
        policy = new ReorderingPolicy(network);
        landscape = Landscape.of(network, budget);
        Landscape coarse =
                network.groups().count() == network.size() ? null : Landscape.of(network.coarse(budget), budget);
        builders = new Founder[team.size()];
        for (int i = 0; i < builders.length; i++) {
            budget.abortIfSpent();
            builders[i] = new Founder(landscape, coarse, budget);
        }
        search = builders[0].search();
        iterated = new IteratedSearch(
                network, Arrays.stream(builders).map(Founder::search).toArray(LocalSearch[]::new), team, budget);
    }

    int[] best() {
        return best;
    }

    /** A search that goes on from the best cycle in other costs; with none, this one. */
    MemeticSearch movedTo(@Nullable Network other) {
        if (other == null) {
            return this;
        }
        MemeticSearch moved = new MemeticSearch(other, noRouteLength, team, budget, random, report);
        moved.descendFirst(best);
        return moved;
    }

    /** Finds a first local optimum, from the seed too if there is one. */
    void descendFirst(int @Nullable [] seed) {
        if (seed != null) {
            elite.add(descend(seed));
        }
        descend(builders[0].carefulSketch(random));
    }

    /** Finds the first good tours, in reduced costs where those help. Returns the search to go on with. */
    MemeticSearch iterateWith(BoundScheduler bounding) {
        boolean reducesFirst = bounding.needsReducedCosts();
        MemeticSearch current = reducesFirst ? movedTo(bounding.reducedNetwork()) : this;
        current.iterate();
        // The search over the groups' order has candidates of its own.
        if (!reducesFirst && current.reordering == null && bounding.affordsReducedCosts()) {
            current = movedTo(bounding.reducedNetwork());
            current.iterate();
        }
        return current;
    }

    /** Finds the first good tours. */
    void iterate() {
        boolean reorders = usesNoRouteLeg() ? policy.isPossible() : policy.paysAtOnce();
        if (!reorders || !policy.hasQuickTables()) {
            kickWhileGaining(network.isDirected() ? MIN_DIRECTED_GAIN : MIN_GAIN, network.size() / 2);
        } else if (network.hasPoints()) {
            kickWhileGaining(MIN_GAIN_BEFORE_REORDERING, network.size() / 8);
        }
        if (reorders) {
            startReordering();
        }
    }

    @Nullable
    Reordering reordering() {
        return reordering;
    }

    /**
     * Goes on until the search has converged or the budget is spent.
     *
     * @param pause is called between rounds, with about the nanoseconds that the last one took
     */
    void finish(DoubleConsumer pause) {
        Schedule schedule = new Schedule(network, team.size(), budget);
        double spent = 0;
        if (network.hasPoints()) {
            sweepRegions(schedule, pause);
        }
        for (int size = schedule.firstSize(); size > 0 && !budget.isSpent(); size = schedule.nextSize(size)) {
            long lengthBefore = bestLength;
            if (reordering == null && policy.paysAfter(spent, Schedule.availableNanos(budget))) {
                startReordering();
                schedule.restartClock();
            }
            elite.add(polish(evolve(initialPopulation(size))));
            crossElite();
            double nanos = schedule.endRound(size, bestLength < lengthBefore);
            spent += nanos;
            pause.accept(nanos);
        }
        if (!schedule.hasConverged()) {
            kickToTheEnd(pause);
        }
    }

    /** A population of long cycles takes too long, so they are first improved a region at a time. */
    private void sweepRegions(Schedule schedule, DoubleConsumer pause) {
        int size = FIRST_REGION_MEMBERS;
        for (int nodes = FIRST_REGION_NODES; schedule.sweepsNext(nodes) && !budget.isSpent(); nodes *= 2) {
            Regions regions = new Regions(landscape, nodes, random);
            for (boolean[] region = regions.next(best);
                    region != null && !budget.isSpent();
                    region = regions.next(best)) {
                improve(new Subproblem(network, best, region, budget), size);
            }
            elite.add(best);
            pause.accept(schedule.endSweep(nodes, size));
            size += size / 3;
        }
    }

    private void improve(Subproblem part, int size) {
        if (part.network().size() >= MIN_REGION_NODES) {
            MemeticSearch inner = new MemeticSearch(part.network(), noRouteLength, team, budget, random, cycle -> {});
            inner.offer(part.cycle());
            inner.elite.add(inner.best);
            inner.elite.add(inner.evolve(inner.initialPopulation(size)));
            inner.crossElite();
            offer(part.expand(inner.best));
        }
    }

    /** For the time in which no population fits. */
    private void kickToTheEnd(DoubleConsumer pause) {
        search.cycle().load(best);
        int kicks = 2 * network.size();
        for (long before = Long.MAX_VALUE; (budget.isTimed() || bestLength < before) && !budget.isSpent(); ) {
            before = bestLength;
            kick(kicks);
            pause.accept(kicks * NANOS_PER_KICK);
        }
    }

    private boolean usesNoRouteLeg() {
        return IntStream.range(0, best.length)
                .anyMatch(i -> network.length(best[i], best[(i + 1) % best.length]) >= noRouteLength);
    }

    private void startReordering() {
        Reordering started = new Reordering(network, noRouteLength, team, budget);
        repeatWhileGaining(MIN_GAIN, () -> offer(started.improve(best, 0.5, random)));
        int[] feasible = started.backtrack(random);
        if (feasible != null) {
            offer(feasible);
            offer(started.improve(feasible, 1, random));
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
        } while (before - bestLength > minGain * (double) bestLength && !budget.isSpent());
    }

    private int[] descend(int[] cycle) {
        search.load(cycle);
        offer(cycle);
        while (!search.isAtRest() && !budget.isSpent()) {
            search.descend(Math.max(2000, network.size() / 4));
            offer(search.cycle().toArray());
        }
        return search.cycle().toArray();
    }

    private int[] polish(int[] cycle) {
        descend(cycle);
        kick(network.size() / (reordering != null ? 10 : network.isDirected() ? 16 : 4));
        return reordering == null
                ? search.cycle().toArray()
                : descend(reordering.improve(search.cycle().toArray(), 1, random));
    }

    private void kick(int kicks) {
        for (int done = 0; done < kicks && !budget.isSpent(); done += iterated.batchSize()) {
            iterated.runBatch(random);
            offer(search.cycle().toArray());
            budget.countGeneration();
        }
    }

    private Individual[] initialPopulation(int size) {
        Individual[] members = new Individual[size];
        long seed = random.nextLong();
        team.run(size, (thread, i) -> {
            budget.abortIfSpent();
            SplittableRandom own = new SplittableRandom(seed + i);
            members[i] = individual(
                    reordering == null
                            ? builders[thread].found(own)
                            : reordering.newMember(thread, i, builders[thread].randomisedCycle(own), own));
        });
        return members;
    }

    private int[] evolve(Individual[] members) {
        Population population = new Population(landscape, members, team, budget);
        while (!population.hasConverged() && !budget.isSpent()) {
            population.breed(random);
            if (population.best().length() < bestLength) {
                offer(population.best().cycle());
            }
            budget.countGeneration();
        }
        return population.best().cycle();
    }

    private void crossElite() {
        budget.abortIfSpent();
        elite.sort(Comparator.comparingLong(network::length));
        elite.subList(Math.min(elite.size(), MAX_ELITE), elite.size()).clear();
        elite.set(0, evolve(elite.stream().map(this::individual).toArray(Individual[]::new)));
    }

    private Individual individual(int[] cycle) {
        return new Individual(cycle, network.length(cycle));
    }

    private void offer(int[] cycle) {
        long length = network.length(cycle);
        if (length < bestLength) {
            bestLength = length;
            best = cycle;
            report.accept(cycle);
        }
    }
}
