package org.fctsp.solver.paper;

import java.util.SplittableRandom;
import org.fctsp.solver.Budget;
import org.fctsp.solver.PaperOptions;
import org.fctsp.solver.network.Cycle;
import org.fctsp.solver.network.Neighbours;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Shuffle;

/** Voudouris and Tsang's guided local search over 2-opt, for one thread. Its features are the legs. */
final class GuidedLocalSearch {
    private final Network network;
    private final PaperOptions options;
    private final Budget budget;
    private final Cycle cycle;
    private final Cycle best;
    private final Penalties penalties;
    private final TwoOpt twoOpt;
    private final int[] worst;

    GuidedLocalSearch(Network network, Neighbours neighbours, PaperOptions options, Budget budget) {
        this.network = network;
        this.options = options;
        this.budget = budget;
        cycle = new Cycle(network.size());
        best = new Cycle(network.size());
        penalties = new Penalties(network);
        twoOpt = new TwoOpt(network, neighbours, cycle, penalties, options.boundaryMoves(), budget);
        worst = new int[network.size()];
    }

    /** The stops are first looked at in a random order, or copies of one tour would all repeat one search. */
    Chromosome improve(Chromosome start, SplittableRandom random) {
        int size = network.size();
        if (size < 4 || budget.isSpent()) {
            return start;
        }
        cycle.load(start.genes());
        penalties.clear();
        for (int node : Shuffle.permutation(size, random)) {
            twoOpt.activate(node);
        }
        long length = start.length() - twoOpt.descend();
        penalties.setLambda(Math.max(1, Math.round(options.lambdaFactor() * (double) length / size)));
        long bestLength = length;
        best.copy(cycle);
        for (int fruitless = 0; fruitless < size && !budget.isSpent(); fruitless++) {
            penalise();
            length -= twoOpt.descend();
            if (length < bestLength) {
                bestLength = length;
                best.copy(cycle);
                fruitless = -1;
            }
        }
        return Chromosome.of(network, best.toArray());
    }

    /** Penalises the legs of greatest utility: length over one plus penalty. */
    private void penalise() {
        double greatest = -1;
        int count = 0;
        for (int node = 0; node < network.size(); node++) {
            int next = cycle.next(node);
            double length = (double) network.length(node, next);
            // Utility is at most the length, which saves most of the look-ups.
            double utility = length < greatest ? length : length / (1 + penalties.count(node, next));
            if (utility > greatest) {
                greatest = utility;
                count = 0;
            }
            if (utility >= greatest) {
                worst[count++] = node;
            }
        }
        for (int i = 0; i < count; i++) {
            int next = cycle.next(worst[i]);
            penalties.raise(worst[i], next);
            twoOpt.activate(worst[i]);
            twoOpt.activate(next);
        }
    }
}
