package org.fctsp.solver.tour.eax;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.fctsp.solver.network.Neighbours;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.tour.Landscape;

/**
 * Nagata and Kobayashi's edge assembly crossover (EAX), on one thread. A child is the first parent with some
 * alternating cycles swapped in from the second, and is priced from its changed legs alone.
 */
final class Crossover {
    private static final int CHILDREN = 20;
    private static final int MAX_IN_BLOCK = 7;
    /** One more child is applied to a parent at once for each this many nodes. */
    private static final int NODES_A_CHILD = 700;
    /** Directed legs make fewer and longer cycles, of which more are worth taking. */
    private static final int NODES_A_DIRECTED_CHILD = 300;
    /** A larger block takes long to merge, and seldom gives a better child. */
    private static final int MAX_LEGS_IN_BLOCK = 100;
    /** How many children are tried for each one that is kept. */
    private static final int TRIED_A_KEPT = 4;

    private static final int GROWTH_ATTEMPTS = 12;
    private final Network network;

    private final Neighbours neighbours;
    private final boolean directed;
    private final AlternatingCycles cycles;
    private final SubtourMerger merger;
    private final int[] adjacency;
    private final Change trial = new Change();
    private final long[] gainOfCycle;
    private final long[] gainOfChild;
    private final double[] meritOfCycle;
    private final int together;
    /** Two slots a node: the cycles that it lies on. Entries older than the current pair of parents are below base. */
    private final int[] cyclesAtNode;

    private final int[] block;
    private int base = 1;
    private int blockSize;
    private double bestMerit;

    Crossover(Landscape landscape) {
        network = landscape.network();

        neighbours = landscape.leaving();
        directed = network.isDirected();
        cycles = new AlternatingCycles(network.size(), directed);
        merger = new SubtourMerger(landscape);
        adjacency = new int[2 * network.size()];
        gainOfCycle = new long[network.size()];
        cyclesAtNode = new int[2 * network.size()];
        block = new int[64];
        gainOfChild = new long[network.size()];
        meritOfCycle = new double[network.size()];
        together = Math.min(block.length, 1 + network.size() / (directed ? NODES_A_DIRECTED_CHILD : NODES_A_CHILD));
    }

    /** Leaves the best child in the change, which is empty if none beats the first parent. */
    void breed(
            Individual parent,
            Individual donor,
            boolean inBlocks,
            Diversity diversity,
            SplittableRandom random,
            Change best) {
        best.clear();
        bestMerit = 0;
        int wanted = CHILDREN + (TRIED_A_KEPT + 1) * (together - 1);
        cycles.find(parent.adjacency, donor.adjacency, inBlocks ? Integer.MAX_VALUE : 3 * wanted, random);
        if (cycles.count() == 0) {
            return;
        }
        System.arraycopy(parent.adjacency, 0, adjacency, 0, adjacency.length);
        survey();
        int children = 0;
        int offset = random.nextInt(cycles.count());
        for (int i = 0; i < cycles.count() && children < wanted; i++) {
            int cycle = (i + offset) % cycles.count();
            block[0] = cycle;
            blockSize = 1;
            if (gainOfCycle[cycle] > 0) {
                children++;
                meritOfCycle[cycle] = tryBlock(parent, diversity, best);
                gainOfChild[cycle] = trial.gain;
            }
            // An AB-cycle that splits a group is of use only in a block with others that join it again.
            if (inBlocks || Network.lengthOf(gainOfCycle[cycle]) != gainOfCycle[cycle]) {
                tryGrowing(parent, diversity, random, best);
            }
        }
        tryBestTogether(parent, diversity, best, Math.min(together, 1 + children / TRIED_A_KEPT));
    }

    private void tryGrowing(Individual parent, Diversity diversity, SplittableRandom random, Change best) {
        long gain = gainOfCycle[block[0]];
        for (int max = random.nextInt(2, MAX_IN_BLOCK + 1); blockSize < max && grow(random); ) {
            gain += gainOfCycle[block[blockSize - 1]];
            if (gain > 0 && legsInBlock() <= MAX_LEGS_IN_BLOCK) {
                tryBlock(parent, diversity, best);
            }
        }
    }

    /**
     * A large cycle has room for several of the best children at once. That takes fewer generations, each of which
     * costs time linear in the nodes.
     */
    private void tryBestTogether(Individual parent, Diversity diversity, Change best, int max) {
        long gainApart = 0;
        for (blockSize = 0; blockSize < max; blockSize++) {
            int next = 0;
            for (int cycle = 1; cycle < cycles.count(); cycle++) {
                next = meritOfCycle[cycle] > meritOfCycle[next] ? cycle : next;
            }
            if (meritOfCycle[next] == 0) {
                break;
            }
            meritOfCycle[next] = 0;
            gainApart += gainOfChild[next];
            block[blockSize] = next;
        }
        // Together they may make subtours that none makes alone.
        if (blockSize > 1 && tryBlock(parent, diversity, best) > 0 && trial.gain > Math.max(best.gain, gainApart / 2)) {
            best.copy(trial);
        }
    }

    private void survey() {
        if (base > Integer.MAX_VALUE / 2) {
            Arrays.fill(cyclesAtNode, 0);
            base = 1;
        }
        base += network.size();
        for (int cycle = 0; cycle < cycles.count(); cycle++) {
            long gain = 0;
            int previous = cycles.node(cycles.end(cycle) - 1);
            for (int i = cycles.first(cycle); i < cycles.end(cycle); i += 2) {
                int from = cycles.node(i);
                int to = cycles.node(i + 1);
                gain += network.cost(from, to) - network.cost(from, previous);
                previous = to;
                cyclesAtNode[2 * from + (cyclesAtNode[2 * from] >= base ? 1 : 0)] = base + cycle;
                cyclesAtNode[2 * to + (cyclesAtNode[2 * to] >= base ? 1 : 0)] = base + cycle;
            }
            gainOfCycle[cycle] = gain;
            meritOfCycle[cycle] = 0;
        }
    }

    /** Adds a cycle that touches the block or passes close by it. */
    private boolean grow(SplittableRandom random) {
        for (int attempt = 0; attempt < GROWTH_ATTEMPTS; attempt++) {
            int member = block[random.nextInt(blockSize)];
            int node = cycles.node(cycles.first(member) + random.nextInt(cycles.end(member) - cycles.first(member)));
            int choices = neighbours.end(node) - neighbours.first(node);
            if (attempt >= GROWTH_ATTEMPTS / 3 && choices > 0) {
                node = neighbours.node(neighbours.first(node) + random.nextInt(choices));
            }
            for (int slot = 2 * node; slot < 2 * node + 2; slot++) {
                int cycle = cyclesAtNode[slot] - base;
                if (cycle >= 0 && !isInBlock(cycle)) {
                    block[blockSize++] = cycle;
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isInBlock(int cycle) {
        for (int i = 0; i < blockSize; i++) {
            if (block[i] == cycle) {
                return true;
            }
        }
        return false;
    }

    /** Returns the child's merit, 0 if it is no shorter than the parent, and keeps it if it is the best so far. */
    private double tryBlock(Individual parent, Diversity diversity, Change best) {
        trial.clear();
        for (int member = 0; member < blockSize; member++) {
            int cycle = block[member];
            trial.gain += gainOfCycle[cycle];
            for (int i = cycles.first(cycle); i < cycles.end(cycle); i += 2) {
                trial.cut(adjacency, cycles.node(i), cycles.node(i + 1), directed);
            }
        }
        for (int member = 0; member < blockSize; member++) {
            int cycle = block[member];
            int previous = cycles.node(cycles.end(cycle) - 1);
            for (int i = cycles.first(cycle); i < cycles.end(cycle); i += 2) {
                trial.join(adjacency, cycles.node(i), previous, directed);
                previous = cycles.node(i + 1);
            }
        }
        double merit = merger.merge(parent, adjacency, trial) ? diversity.merit(trial) : 0;
        if (merit > bestMerit) {
            bestMerit = merit;
            best.copy(trial);
        }
        trial.undoOn(adjacency, directed);
        return merit;
    }

    private int legsInBlock() {
        int legs = 0;
        for (int i = 0; i < blockSize; i++) {
            legs += cycles.end(block[i]) - cycles.first(block[i]);
        }
        return legs / 2;
    }
}
