package org.fctsp.solver.network;

import java.util.Arrays;

/** A count for each leg, mostly zero, in memory that grows only with the legs counted. */
public final class LegCounts {
    private final boolean directed;
    /** For each node: how many entries are in use, then pairs of another node and its count. */
    private final int[][] rows;

    public LegCounts(int nodes, boolean directed) {
        this.directed = directed;
        rows = new int[nodes][9];
    }

    public int get(int from, int to) {
        boolean turned = !directed && to < from;
        int[] row = rows[turned ? to : from];
        int other = turned ? from : to;
        for (int i = 1; i < row[0]; i += 2) {
            if (row[i] == other) {
                return row[i + 1];
            }
        }
        return 0;
    }

    public void add(int from, int to, int amount) {
        if (!directed && to < from) {
            add(to, from, amount);
            return;
        }
        int[] row = rows[from];
        int used = row[0];
        for (int i = 1; i < used; i += 2) {
            if (row[i] == to) {
                row[i + 1] += amount;
                if (row[i + 1] == 0) {
                    row[i] = row[used - 1];
                    row[i + 1] = row[used];
                    row[0] -= 2;
                }
                return;
            }
        }
        if (used + 1 == row.length) {
            row = Arrays.copyOf(row, 2 * used + 1);
            rows[from] = row;
        }
        row[used + 1] = to;
        row[used + 2] = amount;
        row[0] += 2;
    }

    public void clear() {
        for (int[] row : rows) {
            row[0] = 0;
        }
    }
}
