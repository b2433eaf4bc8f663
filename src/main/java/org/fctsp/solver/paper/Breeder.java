package org.fctsp.solver.paper;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import org.fctsp.solver.Budget;
import org.fctsp.solver.PaperOptions;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Shuffle;

/** Mating selection, the genetic operators and survivor selection. */
final class Breeder {
    private final Network network;
    private final PaperOptions options;
    private final Budget budget;
    private final SequentialCrossover crossover;

    Breeder(Network network, PaperOptions options, Budget budget) {
        this.network = network;
        this.options = options;
        this.budget = budget;
        crossover = new SequentialCrossover(network);
    }

    /** Each parent mates with the next in a shuffled ring. */
    Chromosome[] offspring(Chromosome[] parents, SplittableRandom random) {
        int[] ring = Shuffle.permutation(parents.length, random);
        Chromosome[] offspring = new Chromosome[parents.length];
        for (int i = 0; i < ring.length; i++) {
            budget.abortIfSpent();
            int[] first = parents[ring[i]].genes();
            int[] second = parents[ring[(i + 1) % ring.length]].genes();
            int[] genes = random.nextDouble() < options.crossoverRate() ? crossover.cross(first, second) : first.clone();
            if (random.nextDouble() < options.mutationRate()) {
                mutate(genes, network.groups(), random);
            }
            offspring[i] = Chromosome.of(network, genes);
        }
        return offspring;
    }

    /** Reciprocal exchange: two stops swap places in every cluster. */
    static void mutate(int[] genes, Groups groups, SplittableRandom random) {
        for (int from = 0; from < genes.length; ) {
            int size = groups.size(groups.of(genes[from]));
            if (size > 1) {
                int one = random.nextInt(size);
                Shuffle.swap(genes, from + one, from + (one + 1 + random.nextInt(size - 1)) % size);
            }
            from += size;
        }
    }

    /** The fittest of parents and offspring together, best first. */
    static Chromosome[] survivors(Chromosome[] parents, Chromosome[] offspring) {
        Chromosome[] all = Arrays.copyOf(parents, parents.length + offspring.length);
        System.arraycopy(offspring, 0, all, parents.length, offspring.length);
        Arrays.sort(all, Comparator.comparingLong(Chromosome::length));
        return Arrays.copyOf(all, parents.length);
    }
}
