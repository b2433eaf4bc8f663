package org.fctsp.solver.tour.eax;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.fctsp.solver.Assertions;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Team;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Shuffle;
import org.fctsp.solver.tour.Landscape;

/**
 * A population bred by edge assembly crossover. All pairs of a generation see the same parents and each has its own
 * seed, so the result does not depend on the threads.
 */
public final class Population {
    /** Once no more than this share of the members is replaced, in percent, children are also made of blocks. */
    private static final int SLOWING = 50;
    /** A generation that replaces no more than this share, and finds no new best, has stalled. */
    private static final int STALLED_PERCENT = 10;

    private static final int MAX_STALLED_GENERATIONS = 6;
    private final Network network;
    private final Team team;
    private final Budget budget;
    private final Individual[] members;
    private final Change[] children;
    private final Crossover[] crossovers;
    private final Diversity diversity;
    private boolean inBlocks;
    private int stalledGenerations;
    private long bestLength;

    public Population(Landscape landscape, Individual[] members, Team team, Budget budget) {
        this.network = landscape.network();
        this.members = members;
        this.team = team;
        this.budget = budget;
        children = new Change[members.length];
        Arrays.setAll(children, i -> new Change());
        crossovers = new Crossover[team.size()];
        Arrays.setAll(crossovers, i -> new Crossover(landscape));
        diversity = new Diversity(network, members);
        for (Individual member : members) {
            budget.abortIfSpent();
            diversity.count(member);
        }
        bestLength = best().length;
    }

    public Individual best() {
        Individual best = members[0];
        for (Individual member : members) {
            best = member.length < best.length ? member : best;
        }
        return best;
    }

    public boolean hasConverged() {
        return inBlocks && stalledGenerations >= MAX_STALLED_GENERATIONS;
    }

    /** Each member meets the next in a shuffled ring, and gives way to their best child if that is shorter. */
    public void breed(SplittableRandom random) {

        int[] ring = Shuffle.permutation(members.length, random);
        long seed = random.nextLong();
        team.run(members.length, (thread, i) -> {
            children[i].clear();
            if (!budget.isSpent()) {
                Individual donor = members[ring[(i + 1) % ring.length]];
                crossovers[thread].breed(
                        members[ring[i]], donor, inBlocks, diversity, new SplittableRandom(seed + i), children[i]);
            }
        });
        // The first task counts the legs, beside the others.
        team.run(members.length + 1, (thread, task) -> {
            if (task == 0) {
                for (Change child : children) {
                    diversity.count(child);
                }
            } else if (children[task - 1].gain > 0 && !budget.isSpent()) {
                Individual member = members[ring[task - 1]];
                member.apply(children[task - 1], network.isDirected());
                if (Assertions.areOnFor(network.size())) {
                    Assertions.requirePredicted("A child's length", member.length, network.length(member.order));
                }
            }
        });
        int replaced = 0;
        for (Change child : children) {
            replaced += child.gain > 0 ? 1 : 0;
        }
        boolean improved = best().length < bestLength;
        bestLength = best().length;
        if (!inBlocks) {
            inBlocks = 100 * replaced <= SLOWING * members.length;
        } else {
            stalledGenerations =
                    improved || 100 * replaced > STALLED_PERCENT * members.length ? 0 : stalledGenerations + 1;
        }
    }
}
