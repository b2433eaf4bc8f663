package org.fctsp.solver.proof.lp;

import java.util.Arrays;

/** A list of sparse vectors in shared arrays. Entries are added to the open vector, which {@link #close} ends. */
final class SparseVectors {
    // The entries of vector v are those from starts[v] up to starts[v + 1].
    int[] starts = new int[65];
    int[] indices = new int[256];
    double[] values = new double[indices.length];

    private int count;
    private int entries;

    int count() {
        return count;
    }

    int entryCount() {
        return entries;
    }

    void add(int index, double value) {
        makeRoom(count + 1, entries + 1);
        indices[entries] = index;
        values[entries++] = value;
    }

    void close() {
        makeRoom(count + 1, entries);
        starts[++count] = entries;
    }

    /** Keeps only so many. */
    void truncate(int kept) {
        count = kept;
        entries = starts[kept];
    }

    private void makeRoom(int vectors, int allEntries) {
        if (vectors >= starts.length) {
            starts = Arrays.copyOf(starts, 2 * vectors);
        }
        if (allEntries > indices.length) {
            indices = Arrays.copyOf(indices, allEntries + allEntries / 2);
            values = Arrays.copyOf(values, indices.length);
        }
    }

    /** Becomes the columns of a matrix of so many, whose rows are the other's vectors. */
    void transpose(SparseVectors rows, int columns) {
        makeRoom(columns + 1, rows.entries);
        count = columns;
        entries = rows.entries;
        Arrays.fill(starts, 0, columns + 2, 0);
        for (int at = 0; at < entries; at++) {
            starts[rows.indices[at] + 2]++;
        }
        for (int column = 0; column < columns; column++) {
            starts[column + 2] += starts[column + 1];
        }
        for (int row = 0; row < rows.count; row++) {
            for (int at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
                int to = starts[rows.indices[at] + 1]++;
                indices[to] = row;
                values[to] = rows.values[at];
            }
        }
    }

    int length(int vector) {
        return starts[vector + 1] - starts[vector];
    }

    /** Adds a multiple of the vector to a dense one. Returns its length. */
    int addTo(double[] dense, int vector, double factor) {
        int end = starts[vector + 1];
        for (int at = starts[vector]; at < end; at++) {
            dense[indices[at]] += factor * values[at];
        }
        return end - starts[vector];
    }

    double dot(int vector, double[] dense) {
        double sum = 0;
        for (int at = starts[vector], end = starts[vector + 1]; at < end; at++) {
            sum += values[at] * dense[indices[at]];
        }
        return sum;
    }
}
