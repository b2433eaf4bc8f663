package org.fctsp.solver.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
            int[] genes =
                    random.nextDouble() < options.crossoverRate() ? crossover.cross(first, second) : first.clone();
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

    /**
     * The fittest of parents and offspring together, best first. The paper takes their union, so a tour counts once:
     * copies only fill what room is left.
     */
    static Chromosome[] survivors(Chromosome[] parents, Chromosome[] offspring) {
        Chromosome[] all = Arrays.copyOf(parents, parents.length + offspring.length);
        System.arraycopy(offspring, 0, all, parents.length, offspring.length);
        Arrays.sort(all, Comparator.comparingLong(Chromosome::length));
        Set<Long> seen = new HashSet<>();
        List<Chromosome> distinct = new ArrayList<>();
        List<Chromosome> copies = new ArrayList<>();
        for (int i = 0; i < all.length && distinct.size() < parents.length; i++) {
            (seen.add(all[i].signature()) ? distinct : copies).add(all[i]);
        }
        distinct.addAll(copies);
        return distinct.subList(0, parents.length).toArray(Chromosome[]::new);
    }
}
