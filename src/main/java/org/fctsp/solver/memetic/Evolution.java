package org.fctsp.solver.memetic;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.fctsp.solver.SearchRun;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.tour.eax.Individual;
import org.fctsp.solver.tour.eax.Population;

/**
 * Breeds ever larger populations, a round at a time. The best of each is crossed with the elite of the earlier ones, so
 * that no round's work is lost.
 */
final class Evolution {
    private static final int MAX_ELITE = 12;
    private static final double MIN_STALLED_ROUNDS = 2;
    private static final double MIN_STALLED_MEMBERS = 60;
    private static final double WORK_PER_KICK = 3750;
    /** Regions come before any population of whole cycles, while the network holds at least this many. */
    private static final int MIN_REGIONS = 8;
    /** A node lies in about this many regions of a sweep. */
    private static final int REGIONS_PER_NODE = 2;

    private static final int MIN_REGION_NODES = 20;

    private final CycleSearch search;
    private final Network network;
    private final SearchRun run;
    private final PopulationSizes sizes;
    private int regionNodes = 1000;
    private int regionMembers = 16;
    private double roundsWork;
    private int stalledRounds;
    private int stalledMembers;
    private boolean kicksStalled;

    Evolution(CycleSearch search, SearchRun run) {
        this.search = search;
        this.run = run;
        network = search.landscape().network();
        sizes = new PopulationSizes(network.size(), run.team().size(), run.work());
    }

    boolean hasConverged() {
        return run.work().hasConverged(stall());
    }

    /** The work since the last gain, as a share of that at which a search has converged. */
    double stall() {
        return kicksStalled
                ? Double.POSITIVE_INFINITY
                : Math.min(stalledRounds / MIN_STALLED_ROUNDS, stalledMembers / MIN_STALLED_MEMBERS);
    }

    /** Takes a sweep of regions, a round, or where no population fits, some kicks. Returns the work. */
    double step() {
        boolean mayUseRegions = network.hasPoints() && roundsWork == 0 && 2 * regionNodes <= network.size();
        int size = mayUseRegions && MIN_REGIONS * regionNodes <= network.size() ? 0 : sizes.next();
        double work = size > 0 ? breed(size) : mayUseRegions ? sweepRegions() : kick();
        run.work().spend(work);
        return work;
    }

    private double breed(int size) {
        long lengthBefore = search.bestLength();
        search.reorderIfWorth(roundsWork);
        long began = run.budget().elapsedNanos();
        crossWithElite(search.polish(evolve(initialPopulation(size))));
        stalledRounds = search.bestLength() < lengthBefore ? 0 : stalledRounds + 1;
        stalledMembers = stalledRounds == 0 ? 0 : stalledMembers + size;
        double work = sizes.endRound(size, began);
        roundsWork += work;
        return work;
    }

    /** A population of long cycles takes too long. Unlike a round, a sweep loses little if it is cut short. */
    private double sweepRegions() {
        Regions regions = new Regions(search.landscape(), regionNodes, run.random());
        for (boolean[] region; run.goesOn() && (region = regions.next(search.best())) != null; ) {
            Subproblem part = new Subproblem(network, search.best(), region, run.budget());
            if (part.network().size() >= MIN_REGION_NODES) {
                CycleSearch inner = new CycleSearch(part.network(), run, cycle -> {});
                inner.offer(part.cycle());
                inner.elite().add(inner.best());
                Evolution evolution = new Evolution(inner, run);
                evolution.crossWithElite(evolution.evolve(evolution.initialPopulation(regionMembers)));
                search.offer(part.expand(inner.best()));
            }
        }
        search.elite().add(search.best());
        double work = REGIONS_PER_NODE
                * (double) network.size()
                / regionNodes
                * regionMembers
                * sizes.workPerMember(regionNodes);
        regionNodes *= 2;
        regionMembers += regionMembers / 3;
        return work;
    }

    private double kick() {
        long lengthBefore = search.bestLength();
        int kicks = 2 * network.size();
        search.kickBest(kicks);
        kicksStalled = search.bestLength() == lengthBefore;
        return kicks * WORK_PER_KICK;
    }

    private Individual[] initialPopulation(int size) {
        Individual[] members = new Individual[size];
        long seed = run.random().nextLong();
        run.team().run(size, (thread, i) -> {
            run.budget().abortIfSpent();
            members[i] = individual(search.newMember(thread, i, new SplittableRandom(seed + i)));
        });
        return members;
    }

    private int[] evolve(Individual[] members) {
        Population population = new Population(search.landscape(), members, run.team(), run.budget());
        while (!population.hasConverged() && run.goesOn()) {
            population.breed(run.random());
            if (population.best().length() < search.bestLength()) {
                search.offer(population.best().cycle());
            }
            run.budget().countGeneration();
        }
        return population.best().cycle();
    }

    private void crossWithElite(int[] cycle) {
        List<int[]> elite = search.elite();
        elite.add(cycle);
        if (run.goesOn()) {
            elite.sort(Comparator.comparingLong(network::length));
            elite.subList(Math.min(elite.size(), MAX_ELITE), elite.size()).clear();
            elite.set(0, evolve(elite.stream().map(this::individual).toArray(Individual[]::new)));
        }
    }

    private Individual individual(int[] cycle) {
        return new Individual(cycle, network.length(cycle));
    }
}
