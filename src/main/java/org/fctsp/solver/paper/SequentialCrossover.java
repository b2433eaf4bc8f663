package org.fctsp.solver.paper;

import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;

/** The paper's modified sequential constructive crossover. */
final class SequentialCrossover {
    private final Network network;
    private final Groups groups;
    private final Unvisited inFirst;
    private final Unvisited inSecond;

    SequentialCrossover(Network network) {
        this.network = network;
        groups = network.groups();
        inFirst = new Unvisited(groups, network.size());
        inSecond = new Unvisited(groups, network.size());
    }

    int[] cross(int[] first, int[] second) {
        inFirst.load(first);
        inSecond.load(second);
        int[] child = new int[first.length];
        for (int i = 0; i < child.length; i++) {
            int group = groups.of(first[i]);
            if (i == 0) {
                child[i] = first[0];
            } else {
                int current = child[i - 1];
                boolean entering = group != groups.of(current);
                int fromFirst = entering ? inFirst.entry[group] : inFirst.after[current];
                int fromSecond = entering ? inSecond.entry[group] : inSecond.after[current];
                child[i] =
                        network.cost(current, fromFirst) < network.cost(current, fromSecond) ? fromFirst : fromSecond;
            }
            inFirst.remove(child[i]);
            inSecond.remove(child[i]);
        }
        return child;
    }

    /** One parent's unvisited stops, as a ring for each cluster, so that the search for the next one wraps round. */
    private static final class Unvisited {
        final Groups groups;
        final int[] entry;
        final int[] before;
        final int[] after;

        Unvisited(Groups groups, int size) {
            this.groups = groups;
            entry = new int[groups.count()];
            before = new int[size];
            after = new int[size];
        }

        void load(int[] genes) {
            for (int from = 0; from < genes.length; ) {
                int group = groups.of(genes[from]);
                int end = from + groups.size(group);
                entry[group] = genes[from];
                for (int previous = genes[end - 1]; from < end; previous = genes[from++]) {
                    before[genes[from]] = previous;
                    after[previous] = genes[from];
                }
            }
        }

        void remove(int node) {
            after[before[node]] = after[node];
            before[after[node]] = before[node];
        }
    }
}
