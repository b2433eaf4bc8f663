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
import org.fctsp.solver.network.Tune;
import org.jspecify.annotations.Nullable;

/** One search from start to end. */
final class Campaign {
    static final int K0 = Tune.p("k0", 100), POP = Tune.p("pop", 16), GROW = Tune.p("grow", 200), FK = Tune.p("fk", 0), LOG = Tune.p("log", 0), POLISH = Tune.p("polish", 30);
    private final Network network;
    private final Landscape landscape;
    private final Team team;
    private final Budget budget;
    private final SplittableRandom random;
    private final Consumer<int[]> report;
    private final Founder[] founders;
    private final LocalSearch search;
    private final IteratedSearch iterated;
    private int[] best = {}; List<int[]> champions = new ArrayList<>();
    private long bestLength = Long.MAX_VALUE;

    Campaign(Network network, Team team, Budget budget, SplittableRandom random, Consumer<int[]> report) {
        this.network = network;
        this.team = team;
        this.budget = budget;
        this.random = random;
        this.report = report;
        landscape = Landscape.of(network, budget);
        Landscape coarse = network.groups().count() == network.size() ? null : Landscape.of(network.coarse(budget), budget);
        founders = new Founder[team.size()];
        Arrays.setAll(founders, i -> new Founder(landscape, coarse, budget));
        search = founders[0].search();
        iterated = new IteratedSearch(network, Arrays.stream(founders).map(Founder::search).toArray(LocalSearch[]::new), team, budget);
    }

    void log(String s) { if (LOG > 0) System.err.printf("  %8.1f ms best %d %s%n", budget.elapsedNanos() / 1e6, bestLength, s); }

    void run(int @Nullable [] seed) {
        log("setup");
        descend(founders[0].sketch(true, random));
        log("descent");
        iterate((long) network.size() * K0 / 100);
        log("ils"); champions.add(best);
        for (int size = POP; !budget.isSpent(); size = Math.min(2000, size * GROW / 100)) {
            evolve(size); if (Tune.p("once", 0) == 1) return;
        }
    }

    private void descend(int[] cycle) {
        search.load(cycle);
        offer(cycle);
        while (!search.isAtRest() && !budget.isSpent()) {
            search.descend(Math.max(2000, network.size() / 4));
            offer(search.cycle().toArray());
        }
    }

    private void iterate(long kicks) {
        for (long done = 0; done < kicks && !budget.isSpent(); done += iterated.batchSize()) {
            iterated.runBatch(random);
            offer(search.cycle().toArray());
            budget.countGeneration();
        }
    }

    private void evolve(int size) {
        Individual[] members = new Individual[size];
        long seed = random.nextLong();
        team.run(size, (thread, i) -> {
            budget.abortIfSpent();
            int[] cycle = founders[thread].found(network.size() * FK / 100, new SplittableRandom(seed + i));
            members[i] = new Individual(cycle, network.length(cycle));
        });
        Population population = new Population(landscape, members, team, budget);
        log("founded " + size + " mean " + (long) population.mean());
        while (!population.hasConverged() && !budget.isSpent()) {
            if (population.best().length() < bestLength) {
                offer(population.best().cycle());
            }
            population.breed(random);
            budget.countGeneration();
            if (LOG > 1 && population.gens % LOG == 0) log("gen " + population.gens + " " + population.best().length() + " mean " + (long) population.mean());
        }
        offer(population.best().cycle());
        log("round " + size + " gens " + population.gens + " got " + population.best().length() + " mean " + (long) population.mean());
        champions.add(population.best().cycle());
        if (champions.size() > 1 && Tune.p("arch", 1) > 0) {
            champions.sort(Comparator.comparingLong(network::length));
            if (champions.size() > 12) { champions.remove(12); }
            Individual[] all = new Individual[champions.size() * Tune.p("arch", 1)];
            Arrays.setAll(all, i -> new Individual(champions.get(i % champions.size()), network.length(champions.get(i % champions.size()))));
            Population p = new Population(landscape, all, team, budget);
            while (!p.hasConverged() && !budget.isSpent()) { p.breed(random); }
            offer(p.best().cycle());
            log("champions");
        }
        if (POLISH > 0) {
            descend(population.best().cycle());
            iterate((long) network.size() * POLISH / 100);
            log("polished " + network.length(search.cycle().toArray()));
        }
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
