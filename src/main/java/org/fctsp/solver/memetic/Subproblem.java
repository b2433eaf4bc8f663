package org.fctsp.solver.memetic;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fctsp.solver.Budget;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;

/**
 * Some groups of a cycle through points, as a network of their own. Each stretch of the cycle between them is kept
 * whole, as a group of its two ends, so the stretches may be joined up in any new order and direction.
 */
final class Subproblem {
    private final int[] cycle;
    /** For each of its nodes, the position in the cycle. */
    private final int[] position;
    /** For the end of a stretch, the position of the other end; for any other node, its own. */
    private final int[] otherEnd;

    private final boolean[] startsStretch;
    private final Network network;
    private int size;

    /** The chosen groups must have no links, and may not lie next to the free node. */
    Subproblem(Network whole, int[] cycle, boolean[] chosenGroups, Budget budget) {
        this.cycle = cycle;
        Groups groups = whole.groups();
        int[] chosen = IntStream.range(0, cycle.length)
                .filter(at -> chosenGroups[groups.of(cycle[at])])
                .toArray();
        position = new int[3 * chosen.length];
        otherEnd = new int[position.length];
        startsStretch = new boolean[position.length];
        int[] groupOfNode = new int[position.length];
        int group = -1;
        for (int at : sortedBy(chosen, at -> cycle[at])) {
            group += cycle[at] == groups.first(groups.of(cycle[at])) ? 1 : 0;
            groupOfNode[add(at, at)] = group;
        }
        for (int i = 0; i < chosen.length; i++) {
            int first = after(chosen[i]);
            int next = chosen[(i + 1) % chosen.length];
            int last = before(next);
            if (first != next) {
                startsStretch[size] = true;
                groupOfNode[add(first, last)] = ++group;
                if (first != last) {
                    groupOfNode[add(last, first)] = group;
                }
            }
        }
        int[] nodes =
                IntStream.range(0, size).map(node -> cycle[position[node]]).toArray();
        network = whole.part(nodes, Arrays.copyOf(groupOfNode, size), budget);
    }

    Network network() {
        return network;
    }

    /** The cycle that it was cut from, in its own nodes. */
    int[] cycle() {
        return sortedBy(IntStream.range(0, size).toArray(), node -> position[node]);
    }

    /** The cycle of the whole network that a cycle of its own nodes stands for. */
    int[] expand(int[] part) {
        int[] expanded = new int[cycle.length];
        int count = 0;
        for (int i = 0; i < size; i++) {
            int node = part[i];
            expanded[count++] = cycle[position[node]];
            if (otherEnd[node] == position[part[(i + 1) % size]]) {
                IntUnaryOperator inwards = startsStretch[node] ? this::after : this::before;
                for (int at = inwards.applyAsInt(position[node]); at != otherEnd[node]; at = inwards.applyAsInt(at)) {
                    expanded[count++] = cycle[at];
                }
            }
        }
        return expanded;
    }

    private int add(int at, int otherEndAt) {
        position[size] = at;
        otherEnd[size] = otherEndAt;
        return size++;
    }

    private static int[] sortedBy(int[] values, IntUnaryOperator key) {
        return Arrays.stream(values)
                .mapToLong(value -> ((long) key.applyAsInt(value) << 32) | value)
                .sorted()
                .mapToInt(entry -> (int) entry)
                .toArray();
    }

    private int after(int at) {
        return at + 1 == cycle.length ? 0 : at + 1;
    }

    private int before(int at) {
        return (at == 0 ? cycle.length : at) - 1;
    }
}
