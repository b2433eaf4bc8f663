package org.fctsp.solver.paths;

import java.util.Arrays;

/**
 * The shortest known path through one group, for each entry and exit. Nodes are numbered from the group's first.
 */
public final class PathTable {
    /** Longer than any path, and still safe to add a few times. */
    public static final long NO_PATH = 1L << 58;

    private final int size;
    private final long[] lengths;
    private final byte[] paths;

    PathTable(int size) {
        this.size = size;
        lengths = new long[size * size];
        paths = new byte[size * size * size];
        Arrays.fill(lengths, size == 1 ? 0 : NO_PATH);
    }

    public int size() {
        return size;
    }

    public long length(int entry, int exit) {
        return lengths[entry * size + exit];
    }

    long[] lengths() {
        return lengths;
    }

    void store(byte[] path, long length) {
        int pair = path[0] * size + path[size - 1];
        lengths[pair] = length;
        System.arraycopy(path, 0, paths, pair * size, size);
    }

    /** The node at a position of the path. */
    public byte node(int entry, int exit, int position) {
        return paths[(entry * size + exit) * size + position];
    }
}
