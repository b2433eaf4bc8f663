package org.fctsp.solver.tour;

import java.util.SplittableRandom;
import org.fctsp.solver.Budget;
import org.fctsp.solver.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Builds initial tours, and the members of an initial population, on one thread. It orders the groups first, as a small
 * TSP of their own, and then the nodes.
 */
public final class TourBuilder {
    /**
     * How often, in percent, the nearest-neighbour walk skips the nearest node. Without that, members share too many
     * legs for crossover.
     */
    private static final int NOISE = 40;

    /** Short chains are quick, and keep the population more diverse. */
    private static final int SMALL_NETWORK_STEPS = 2;

    private static final int LARGE_NETWORK_STEPS = 4;
    private static final int NODES_A_KICK = 8;
    private static final int GROUPS_A_KICK = 4;
    /** The share of members, in percent, whose order of large groups is improved first. */
    private static final int WELL_ORDERED = 85;

    private static final int SMALL_NETWORK = 400;
    /**
     * From this mean size, a group's place in the order follows from its centre, and crossover is slow to change it.
     */
    private static final int LARGE_GROUP = 40;

    private final Network network;
    private final LocalSearch search;
    private final NearestWalk walk;
    private final @Nullable TourBuilder coarse;

    /** The coarse landscape has one node for each group. It is null if every group is a single node already. */
    public TourBuilder(Landscape landscape, @Nullable Landscape coarse, Budget budget) {
        network = landscape.network();
        search = new LocalSearch(landscape, budget);
        walk = new NearestWalk(landscape, budget);
        this.coarse = coarse == null ? null : new TourBuilder(coarse, null, budget);
    }

    public LocalSearch search() {
        return search;
    }

    /**
     * The best initial tour for a single descent. The groups' order is improved first, since chain moves seldom move a
     * whole group far.
     */
    public int[] initialTour(SplittableRandom random) {
        if (coarse == null) {
            return walk.throughSingles(0, random);
        }
        int kicks = coarse.network.size() / GROUPS_A_KICK;
        return walk.throughGroups(
                coarse.improved(coarse.initialTour(random), ChainMove.MAX_STEPS, kicks, random), 0, random);
    }

    /** Builds one member of an initial population: a randomised local optimum. */
    public int[] randomMember(SplittableRandom random) {
        return network.size() <= SMALL_NETWORK
                ? improved(randomisedCycle(random), SMALL_NETWORK_STEPS, network.size() / NODES_A_KICK, random)
                : improved(randomisedCycle(random), LARGE_NETWORK_STEPS, 0, random);
    }

    /** A random cycle that keeps the rules, and has mostly short legs. */
    public int[] randomisedCycle(SplittableRandom random) {
        if (coarse == null) {
            return walk.throughSingles(NOISE, random);
        }
        int[] groupOrder = coarse.randomisedCycle(random);
        if (network.size() >= LARGE_GROUP * groupOrder.length && random.nextInt(100) < WELL_ORDERED) {
            groupOrder = coarse.improved(groupOrder, LARGE_NETWORK_STEPS, 0, random);
        }
        return walk.throughGroups(groupOrder, NOISE, random);
    }

    private int[] improved(int[] cycle, int steps, int kicks, SplittableRandom random) {
        return cycle.length < 4 ? cycle : search.optimise(cycle, steps, kicks, random);
    }
}
