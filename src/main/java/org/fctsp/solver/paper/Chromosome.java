package org.fctsp.solver.paper;

import java.util.SplittableRandom;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Shuffle;

/** A tour as a permutation in which each cluster is one run, none wrapping round, and its fitness: its length. */
final class Chromosome {
    private final int[] genes;
    private final long length;

    private Chromosome(int[] genes, long length) {
        this.genes = genes;
        this.length = length;
    }

    /** Turns the cycle so that it begins with a cluster's first stop. */
    static Chromosome of(Network network, int[] cycle) {
        Groups groups = network.groups();
        int shift = 0;
        while (groups.count() > 1 && groups.of(cycle[shift]) == groups.of(cycle[cycle.length - 1])) {
            shift++;
        }
        int[] genes = new int[cycle.length];
        System.arraycopy(cycle, shift, genes, 0, cycle.length - shift);
        System.arraycopy(cycle, 0, genes, cycle.length - shift, shift);
        return new Chromosome(genes, network.length(genes));
    }

    static Chromosome random(Network network, SplittableRandom random) {
        Groups groups = network.groups();
        int[] genes = new int[network.size()];
        int count = 0;
        for (int group : Shuffle.permutation(groups.count(), random)) {
            for (int node = groups.first(group); node < groups.end(group); node++) {
                genes[count++] = node;
            }
            Shuffle.range(genes, count - groups.size(group), count, random);
        }
        return of(network, genes);
    }

    /** Not to be changed. */
    int[] genes() {
        return genes;
    }

    /** A hash of the legs, the same wherever the tour begins and whichever way it runs. */
    long signature() {
        long sum = 0;
        int previous = genes[genes.length - 1];
        for (int gene : genes) {
            long leg = ((long) Math.min(gene, previous) << 32 | Math.max(gene, previous)) * 0x9e3779b97f4a7c15L;
            sum += (leg ^ leg >>> 31) * 0xbf58476d1ce4e5b9L;
            previous = gene;
        }
        return sum;
    }

    long length() {
        return length;
    }
}
