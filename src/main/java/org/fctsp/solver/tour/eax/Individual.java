package org.fctsp.solver.tour.eax;

/** A member of the population: a cycle as an order, and as each node's two neighbours. */
public final class Individual {
    /** Node v's predecessor is at 2v, and its successor at 2v + 1. */
    final int[] adjacency;

    final int[] order;
    final int[] position;
    long length;

    public Individual(int[] cycle, long length) {
        this.length = length;
        order = cycle.clone();
        position = new int[cycle.length];
        adjacency = new int[2 * cycle.length];
        int previous = cycle[cycle.length - 1];
        for (int i = 0; i < cycle.length; i++) {
            position[cycle[i]] = i;
            adjacency[2 * cycle[i]] = previous;
            adjacency[2 * previous + 1] = cycle[i];
            previous = cycle[i];
        }
    }

    public int[] cycle() {
        return order.clone();
    }

    public long length() {
        return length;
    }

    void apply(Change change, boolean directed) {
        change.applyTo(adjacency, directed);
        length -= change.gain;
        int previous = adjacency[0];
        int node = 0;
        for (int i = 0; i < order.length; i++) {
            order[i] = node;
            position[node] = i;
            int next = adjacency[2 * node] ^ adjacency[2 * node + 1] ^ previous;
            adjacency[2 * node] = previous;
            adjacency[2 * node + 1] = next;
            previous = node;
            node = next;
        }
    }
}
