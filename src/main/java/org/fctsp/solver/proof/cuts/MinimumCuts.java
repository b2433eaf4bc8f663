package org.fctsp.solver.proof.cuts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds sets of nodes that a fractional solution hardly leaves, by Nagamochi and Ibaraki's contraction with Padberg and
 * Rinaldi's rule. A cycle crosses every boundary at least twice. If some is crossed less, this finds one.
 */
public final class MinimumCuts {
    private static final double ENOUGH = 2 - 1e-4;

    private final int nodeCount;
    private final double maxCrossing;
    private final Set<BitSet> found = new LinkedHashSet<>();

    // The contracted graph. A vertex that has been merged has no members.
    private final BitSet[] members;
    private final int[][] neighbours;
    private final double[][] weights;
    private final int[] degree;
    private final double[] crossing;
    private int vertexCount;
    private long work;

    /** @param maxCrossing it also gives the sets that it meets below this */
    public MinimumCuts(LegSet legs, double[] values, double maxCrossing) {
        nodeCount = legs.nodeCount;
        vertexCount = nodeCount;
        this.maxCrossing = Math.max(ENOUGH, maxCrossing);
        members = new BitSet[nodeCount];
        neighbours = new int[nodeCount][4];
        weights = new double[nodeCount][4];
        degree = new int[nodeCount];
        crossing = new double[nodeCount];
        for (int node = 0; node < nodeCount; node++) {
            members[node] = new BitSet(nodeCount);
            members[node].set(node);
        }
        for (int leg = 0; leg < legs.count(); leg++) {
            if (values[leg] > 1e-9) {
                link(legs.from(leg), legs.to(leg), values[leg]);
                link(legs.to(leg), legs.from(leg), values[leg]);
                crossing[legs.from(leg)] += values[leg];
                crossing[legs.to(leg)] += values[leg];
            }
        }
        work = legs.count() + 100L * nodeCount;
    }

    /** Each is the smaller side of its boundary. */
    public List<BitSet> find() {
        while (vertexCount > 2) {
            if (!mergeHeavyPairs()) {
                mergeByAdjacency();
            }
        }
        return List.copyOf(found);
    }

    public long work() {
        return work;
    }

    /** A vertex with half its weight on one neighbour may as well be on that one's side of any other cut. */
    private boolean mergeHeavyPairs() {
        int before = vertexCount;
        for (int vertex = 0; vertex < nodeCount && vertexCount > 2; vertex++) {
            for (int at = 0; at < degree[vertex]; at++) {
                int other = neighbours[vertex][at];
                if (2 * weights[vertex][at] >= Math.max(crossing[vertex], crossing[other]) - 1e-9) {
                    merge(other, vertex);
                    break;
                }
            }
        }
        work += 4L * nodeCount;
        return vertexCount < before;
    }

    /** In an order of maximum adjacency, a vertex is joined to the one scanned by as many paths as it then has weight. */
    private void mergeByAdjacency() {
        int[] open = IntStream.range(0, nodeCount)
                .filter(vertex -> !members[vertex].isEmpty())
                .toArray();
        double[] attached = new double[nodeCount];
        int[] partner = new int[nodeCount];
        Arrays.fill(partner, -1);
        int[] order = new int[open.length];
        BitSet scanned = new BitSet(nodeCount);
        double prefixCrossing = 0;
        for (int left = open.length; left > 0; left--) {
            int next = 0;
            for (int i = 1; i < left; i++) {
                next = attached[open[i]] > attached[open[next]] ? i : next;
            }
            int vertex = open[next];
            open[next] = open[left - 1];
            order[open.length - left] = vertex;
            scanned.or(members[vertex]);
            prefixCrossing += crossing[vertex] - 2 * attached[vertex];
            if (prefixCrossing < ENOUGH && left > 1) {
                report(scanned);
            }
            for (int at = 0; at < degree[vertex]; at++) {
                int other = neighbours[vertex][at];
                attached[other] += weights[vertex][at];
                partner[other] = partner[other] < 0 && attached[other] >= ENOUGH && !scanned.get(other)
                        ? vertex
                        : partner[other];
            }
            work += left + 4L * degree[vertex];
        }
        int last = order[order.length - 1];
        partner[last] = partner[last] < 0 ? order[order.length - 2] : partner[last];
        for (int i = order.length - 1; i > 0 && vertexCount > 2; i--) {
            if (partner[order[i]] >= 0) {
                merge(partner[order[i]], order[i]);
            }
        }
    }

    private void merge(int kept, int gone) {
        crossing[kept] += crossing[gone];
        for (int at = 0; at < degree[gone]; at++) {
            int other = neighbours[gone][at];
            double weight = weights[gone][at];
            int back = placeOf(other, gone);
            degree[other]--;
            neighbours[other][back] = neighbours[other][degree[other]];
            weights[other][back] = weights[other][degree[other]];
            if (other == kept) {
                crossing[kept] -= 2 * weight;
            } else {
                link(kept, other, weight);
                link(other, kept, weight);
            }
        }
        work += 20L * degree[gone];
        degree[gone] = 0;
        members[kept].or(members[gone]);
        members[gone].clear();
        vertexCount--;
        if (crossing[kept] < maxCrossing) {
            report(members[kept]);
        }
    }

    private int placeOf(int vertex, int other) {
        int at = 0;
        while (at < degree[vertex] && neighbours[vertex][at] != other) {
            at++;
        }
        return at;
    }

    private void link(int vertex, int other, double weight) {
        int at = placeOf(vertex, other);
        if (at == neighbours[vertex].length) {
            neighbours[vertex] = Arrays.copyOf(neighbours[vertex], 2 * at);
            weights[vertex] = Arrays.copyOf(weights[vertex], 2 * at);
        }
        if (at == degree[vertex]) {
            degree[vertex]++;
            neighbours[vertex][at] = other;
            weights[vertex][at] = 0;
        }
        weights[vertex][at] += weight;
    }

    private void report(BitSet nodes) {
        BitSet side = (BitSet) nodes.clone();
        if (2 * side.cardinality() > nodeCount) {
            side.flip(0, nodeCount);
        }
        if (side.cardinality() > 1) {
            found.add(side);
        }
    }
}
