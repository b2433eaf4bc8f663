package org.fctsp.solver.proof.cuts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;

/** Some legs of a network, by number. Where costs are symmetric, one leg stands for both ways. */
public final class LegSet {
    public final Groups groups;
    public final int nodeCount;
    public final boolean isDirected;

    private final int[] from;
    private final int[] to;
    private final int[][] leaving;
    private final int[][] arriving;

    /** @param keys each a {@link #key} */
    public LegSet(Network network, int[] keys) {
        groups = network.groups();
        nodeCount = network.size();
        isDirected = network.isDirected();
        from = IntStream.of(keys).map(key -> key / network.size()).toArray();
        to = IntStream.of(keys).map(key -> key % network.size()).toArray();
        leaving = byNode(from, nodeCount);
        arriving = byNode(to, nodeCount);
    }

    public static int key(Network network, int from, int to) {
        return network.isDirected() || from < to ? from * network.size() + to : to * network.size() + from;
    }

    private static int[][] byNode(int[] ends, int nodeCount) {
        int[] counts = new int[nodeCount];
        for (int node : ends) {
            counts[node]++;
        }
        int[][] legs = new int[nodeCount][];
        Arrays.setAll(legs, node -> new int[counts[node]]);
        for (int leg = ends.length - 1; leg >= 0; leg--) {
            legs[ends[leg]][--counts[ends[leg]]] = leg;
        }
        return legs;
    }

    public int count() {
        return from.length;
    }

    public int key(int leg) {
        return from[leg] * nodeCount + to[leg];
    }

    public int from(int leg) {
        return from[leg];
    }

    public int to(int leg) {
        return to[leg];
    }

    /** Do not change the array. */
    public int[] leaving(int node) {
        return leaving[node];
    }

    /** Do not change the array. */
    public int[] arriving(int node) {
        return arriving[node];
    }

    public IntStream at(int node) {
        return IntStream.concat(IntStream.of(leaving[node]), IntStream.of(arriving[node]));
    }

    /** Those with both ends among the nodes. */
    public int[] within(BitSet nodes) {
        IntStream.Builder legs = IntStream.builder();
        for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
            for (int leg : leaving[node]) {
                if (nodes.get(to[leg])) {
                    legs.add(leg);
                }
            }
        }
        return legs.build().toArray();
    }

    /** The legs must form one cycle through all the nodes. */
    public int[] cycleOf(IntPredicate isUsed) {
        int[] cycle = new int[nodeCount];
        for (int at = 1, last = -1; at < nodeCount; at++) {
            int node = cycle[at - 1];
            int cameBy = last;
            last = (isDirected ? IntStream.of(leaving[node]) : at(node))
                    .filter(leg -> leg != cameBy && isUsed.test(leg))
                    .findFirst()
                    .orElseThrow();
            cycle[at] = from[last] + to[last] - node;
        }
        return cycle;
    }
}
