package org.fctsp.solver.tour.eax;

import java.util.Arrays;
import org.fctsp.solver.network.Neighbours;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.tour.Landscape;

/**
 * Joins the subtours that an exchange of legs leaves into one cycle, smallest first, each by the cheapest 2-opt move
 * among the candidates. It works on the stretches between the parent's cut legs, so the rest is never visited.
 */
final class SubtourMerger {
    private static final int SCANNED_AT_EACH_END = 50;
    private static final int MAX_POSITIONS_PER_CUT = 200;

    private final Network network;
    private final Neighbours neighbours;
    private final boolean directed;
    private final int size;

    /** Stretch i runs from the position after cut i to the position of cut i + 1, the last one wrapping round. */
    private final int[] cuts;

    private final int[] subtourOfStretch;
    private final int[] subtourSize;
    /** The stretch at each position, where so many are cut that filling it beats searching the cuts. */
    private final int[] stretchOfPosition;

    private boolean tabulated;
    private int cutCount;

    private long bestLoss;
    private int bestA;
    private int bestB;
    private int bestC;
    private int bestD;

    SubtourMerger(Landscape landscape) {
        network = landscape.network();
        neighbours = landscape.leaving();
        directed = network.isDirected();
        size = network.size();
        cuts = new int[size + 1];
        subtourOfStretch = new int[size];
        subtourSize = new int[size];
        stretchOfPosition = new int[size];
    }

    /**
     * Extends a change, whose cuts come first and are already made in the adjacency array, until it makes one cycle.
     * Gives up, returning false, once the change has no gain left.
     */
    boolean merge(Individual parent, int[] adjacency, Change change) {
        listCuts(parent, change);
        if (size <= MAX_POSITIONS_PER_CUT * cutCount) {
            tabulate();
        }
        int subtours = labelSubtours(parent, adjacency);
        for (int left = subtours; left > 1; left--) {
            int smallest = -1;
            for (int subtour = 0; subtour < subtours; subtour++) {
                if (subtourSize[subtour] > 0 && (smallest < 0 || subtourSize[subtour] < subtourSize[smallest])) {
                    smallest = subtour;
                }
            }
            if (!findJoin(parent, adjacency, smallest, change.gain)) {
                return false;
            }
            change.cut(adjacency, bestA, bestB, directed);
            change.cut(adjacency, bestD, bestC, directed);
            change.join(adjacency, bestA, bestC, directed);
            change.join(adjacency, bestD, bestB, directed);
            change.gain -= bestLoss;
            absorb(smallest, subtourOfStretch[stretchAt(parent.position[bestC])]);
        }
        return change.gain > 0;
    }

    private void listCuts(Individual parent, Change change) {
        cutCount = change.count() / 2;
        for (int i = 0; i < cutCount; i++) {
            int from = change.from(i);
            cuts[i] = parent.position[parent.adjacency[2 * from + 1] == change.to(i) ? from : change.to(i)];
        }
        Arrays.sort(cuts, 0, cutCount);
        cuts[cutCount] = cuts[0] + size;
        tabulated = false;
    }

    private void tabulate() {
        for (int stretch = 0; stretch < cutCount; stretch++) {
            Arrays.fill(stretchOfPosition, cuts[stretch] + 1, Math.min(size, cuts[stretch + 1] + 1), stretch);
        }
        Arrays.fill(stretchOfPosition, 0, cuts[0] + 1, cutCount - 1);
        tabulated = true;
    }

    private int stretchAt(int position) {
        if (tabulated) {
            return stretchOfPosition[position];
        }
        int unwrapped = position <= cuts[0] ? position + size : position;
        int low = 0;
        for (int span = cutCount; span > 1; ) {
            int half = span >>> 1;
            low += half & ((cuts[low + half] - unwrapped) >> 31);
            span -= half;
        }
        return low;
    }

    private int nodeAt(Individual parent, int position) {
        return parent.order[position >= size ? position - size : position];
    }

    private int labelSubtours(Individual parent, int[] adjacency) {
        Arrays.fill(subtourOfStretch, 0, cutCount, -1);
        int subtours = 0;
        for (int seed = 0; seed < cutCount; seed++) {
            if (subtourOfStretch[seed] >= 0) {
                continue;
            }
            subtourSize[subtours] = 0;
            int entry = nodeAt(parent, cuts[seed] + 1);
            int cameFrom = adjacency[2 * entry];
            for (int stretch = seed; subtourOfStretch[stretch] < 0; stretch = stretchAt(parent.position[entry])) {
                subtourOfStretch[stretch] = subtours;
                subtourSize[subtours] += cuts[stretch + 1] - cuts[stretch];
                int first = nodeAt(parent, cuts[stretch] + 1);
                int last = nodeAt(parent, cuts[stretch + 1]);
                int exit = entry == first ? last : first;
                int behind = first == last ? cameFrom : parent.adjacency[2 * exit + (exit == last ? 0 : 1)];
                entry = adjacency[2 * exit] ^ adjacency[2 * exit + 1] ^ behind;
                cameFrom = exit;
            }
            subtours++;
        }
        return subtours;
    }

    private boolean findJoin(Individual parent, int[] adjacency, int subtour, long affordable) {
        bestLoss = affordable;
        for (int stretch = 0; stretch < cutCount; stretch++) {
            if (subtourOfStretch[stretch] != subtour) {
                continue;
            }
            int low = cuts[stretch] + 1;
            int high = cuts[stretch + 1];
            for (int position = low; position <= high; position++) {
                // Search a long stretch only near its cuts, since the rest is slow to search and seldom has a better
                // join.
                if (position == low + SCANNED_AT_EACH_END) {
                    position = Math.max(position, high - SCANNED_AT_EACH_END);
                }
                tryJoinsAt(parent, adjacency, nodeAt(parent, position), subtour, low, high);
            }
        }
        return bestLoss < affordable;
    }

    private void tryJoinsAt(Individual parent, int[] adjacency, int a, int subtour, int low, int high) {
        int before = adjacency[2 * a];
        int after = adjacency[2 * a + 1];
        long costBefore = Long.MIN_VALUE;
        long costAfter = 0;
        for (int entry = neighbours.first(a), end = neighbours.end(a); entry < end; entry++) {
            int c = neighbours.node(entry);
            int position = parent.position[c];
            if (((position - low) | (high - position)) >= 0 || subtourOfStretch[stretchAt(position)] == subtour) {
                continue;
            }
            if (costBefore == Long.MIN_VALUE) {
                costAfter = network.cost(a, after);
                costBefore = directed ? costAfter : network.cost(a, before);
            }
            long joined = neighbours.cost(entry);
            long added = Network.lengthOf(joined) - Math.max(Network.lengthOf(costBefore), Network.lengthOf(costAfter));
            // Candidates only get longer, and a join that loses this much at one end seldom wins it back at the other.
            if (added > bestLoss) {
                return;
            }
            for (int side = 0; side < (directed ? 1 : 2); side++) {
                int d = adjacency[2 * c + side];
                long opened = joined - network.cost(d, c);
                consider(a, after, c, d, opened - costAfter + network.cost(d, after));
                if (!directed) {
                    consider(a, before, c, d, opened - costBefore + network.cost(d, before));
                }
            }
        }
    }

    /** The move cuts a-b and d-c, and joins a-c and d-b. */
    private void consider(int a, int b, int c, int d, long loss) {
        if (loss < bestLoss) {
            bestLoss = loss;
            bestA = a;
            bestB = b;
            bestC = c;
            bestD = d;
        }
    }

    private void absorb(int subtour, int into) {
        for (int stretch = 0; stretch < cutCount; stretch++) {
            if (subtourOfStretch[stretch] == subtour) {
                subtourOfStretch[stretch] = into;
            }
        }
        subtourSize[into] += subtourSize[subtour];
        subtourSize[subtour] = 0;
    }
}
