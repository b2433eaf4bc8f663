package org.fctsp.solver.local;

import java.util.SplittableRandom;
import org.fctsp.solver.Budget;
import org.fctsp.solver.network.Network;
import org.jspecify.annotations.Nullable;

/** Makes fresh cycles on one thread: first the order of the groups, as a small problem of its own, then the nodes. */
public final class Founder {
    /** How often, in percent, a founder's walk passes over a nearest node. Plain walks share too many legs to breed. */
    private static final int NOISE = 40;

    /** Short chains are quick, and leave the founders more varied. */
    private static final int SMALL_NETWORK_STEPS = 2;

    private static final int LARGE_NETWORK_STEPS = 4;
    private static final int NODES_A_KICK = 8;
    private static final int GROUPS_A_KICK = 4;
    /** The share of founders, in percent, whose order of large groups is improved first. */
    private static final int WELL_ORDERED = 85;

    private static final int SMALL_NETWORK = 400;
    /** From this mean size, a group's place in the order follows from its centre, and crossover is slow to change it. */
    private static final int LARGE_GROUP = 40;

    private final Network network;
    private final LocalSearch search;
    private final NearestWalk walk;
    private final @Nullable Founder coarse;

    /** The coarse landscape has a node for each group, and is null if the landscape itself does. */
    public Founder(Landscape landscape, @Nullable Landscape coarse, Budget budget) {
        network = landscape.network();
        search = new LocalSearch(landscape, budget);
        walk = new NearestWalk(landscape, budget);
        this.coarse = coarse == null ? null : new Founder(coarse, null, budget);
    }

    public LocalSearch search() {
        return search;
    }

    /** The best start for a single descent. Chain moves are poor at moving a whole group far, so those come first. */
    public int[] carefulSketch(SplittableRandom random) {
        if (coarse == null) {
            return walk.throughSingles(0, random);
        }
        int kicks = coarse.network.size() / GROUPS_A_KICK;
        return walk.throughGroups(
                coarse.improved(coarse.carefulSketch(random), ChainMove.MAX_STEPS, kicks, random), 0, random);
    }

    /** A local optimum that differs enough from other founders to breed with them. */
    public int[] found(SplittableRandom random) {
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
