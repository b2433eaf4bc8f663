package org.fctsp.solver.memetic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.fctsp.solver.Budget;
import org.fctsp.solver.eax.Individual;
import org.fctsp.solver.eax.Population;
import org.fctsp.solver.local.Founder;
import org.fctsp.solver.local.IteratedSearch;
import org.fctsp.solver.local.Landscape;
import org.fctsp.solver.local.LocalSearch;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Team;
import org.jspecify.annotations.Nullable;

/**
 * One search from start to end. Iterated local search gives good tours early. Ever larger populations are then bred
 * from fresh founders, and each one's champion is crossed with the earlier ones, so that no round's work is lost.
 */
final class Campaign {
    private static final int MOST_CHAMPIONS = 12;
    /** The first iterated search goes on while each spell of it gains this share of the length. */
    private static final double PAYING_GAIN = 0.001;

    private final Network network;
    private final Landscape landscape;
    private final Team team;
    private final Budget budget;
    private final SplittableRandom random;
    private final Consumer<int[]> report;
    private final Founder[] founders;
    private final LocalSearch search;
    private final IteratedSearch iterated;
    private final List<int[]> champions = new ArrayList<>();
    private int[] best = {};
    private long bestLength = Long.MAX_VALUE;

    Campaign(Network network, Team team, Budget budget, SplittableRandom random, Consumer<int[]> report) {
        this.network = network;
        this.team = team;
        this.budget = budget;
        this.random = random;
        this.report = report;
        landscape = Landscape.of(network, budget);
        Landscape coarse =
                network.groups().count() == network.size() ? null : Landscape.of(network.coarse(budget), budget);
        founders = new Founder[team.size()];
        for (int i = 0; i < founders.length; i++) {
            budget.abortIfSpent();
            founders[i] = new Founder(landscape, coarse, budget);
        }
        search = founders[0].search();
        iterated = new IteratedSearch(
                network, Arrays.stream(founders).map(Founder::search).toArray(LocalSearch[]::new), team, budget);
    }

    /** Finds the first good tours. */
    void start(int @Nullable [] seed) {
        if (seed != null) {
            champions.add(descend(seed));
        }
        descend(founders[0].carefulSketch(random));
        polishBest(network.size() / 2, PAYING_GAIN);

        champions.add(best);
    }

    /** Goes on until the search has converged or the budget is spent. */
    void finish() {
        Schedule schedule = new Schedule(network, team.size(), budget);
        for (int size = schedule.firstSize(); size > 0 && !budget.isSpent(); ) {
            long lengthBefore = bestLength;
            champions.add(polish(evolve(found(size))));
            crossChampions();
            size = schedule.nextSize(size, bestLength < lengthBefore);
        }
        if (!schedule.hasConverged()) {
            // No population fits in the time that is left.
            polishBest(2 * network.size(), budget.isTimed() ? -1 : 0);
        }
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

    /** Kicks the best cycle in spells, until one gains no more than the given share of its length. */
    private void polishBest(int kicksInSpell, double payingGain) {
        search.cycle().load(best);
        long before;
        do {
            before = bestLength;
            kick(kicksInSpell);
        } while ((payingGain < 0 || before - bestLength > payingGain * (double) bestLength) && !budget.isSpent());
    }

    private int[] polish(int[] cycle) {
        descend(cycle);
        kick(network.size() / 4);
        return search.cycle().toArray();
    }

    private void kick(int kicks) {
        for (int done = 0; done < kicks && !budget.isSpent(); done += iterated.batchSize()) {
            iterated.runBatch(random);
            offer(search.cycle().toArray());
            budget.countGeneration();
        }
    }

    private Individual[] found(int size) {
        Individual[] members = new Individual[size];
        long seed = random.nextLong();
        team.run(size, (thread, i) -> {
            budget.abortIfSpent();
            members[i] = individual(founders[thread].found(new SplittableRandom(seed + i)));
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

    private void crossChampions() {
        budget.abortIfSpent();
        champions.sort(Comparator.comparingLong(network::length));
        champions
                .subList(Math.min(champions.size(), MOST_CHAMPIONS), champions.size())
                .clear();
        champions.set(0, evolve(champions.stream().map(this::individual).toArray(Individual[]::new)));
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
