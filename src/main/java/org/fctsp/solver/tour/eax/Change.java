package org.fctsp.solver.tour.eax;

import java.util.Arrays;

/** What turns a parent into a child: legs cut and legs joined, in order. */
final class Change {
    private static final int CUT = -1;
    private static final int JOIN = 1;
    private static final int NO_NODE = -1;

    /** Three values an edit: the leg's two ends, and whether it is cut or joined. */
    private int[] edits = new int[96];

    private int length;
    long gain;

    void clear() {
        length = 0;
        gain = 0;
    }

    void copy(Change other) {
        if (edits.length < other.length) {
            edits = new int[other.edits.length];
        }
        System.arraycopy(other.edits, 0, edits, 0, other.length);
        length = other.length;
        gain = other.gain;
    }

    int count() {
        return length / 3;
    }

    int from(int edit) {
        return edits[3 * edit];
    }

    int to(int edit) {
        return edits[3 * edit + 1];
    }

    /** 1 if the leg is joined, -1 if it is cut. */
    int sign(int edit) {
        return edits[3 * edit + 2];
    }

    void cut(int[] adjacency, int from, int to, boolean directed) {
        record(adjacency, from, to, CUT, directed);
    }

    void join(int[] adjacency, int from, int to, boolean directed) {
        record(adjacency, from, to, JOIN, directed);
    }

    void applyTo(int[] adjacency, boolean directed) {
        for (int i = 0; i < length; i += 3) {
            edit(adjacency, edits[i], edits[i + 1], edits[i + 2], directed);
        }
    }

    void undoOn(int[] adjacency, boolean directed) {
        for (int i = length - 3; i >= 0; i -= 3) {
            edit(adjacency, edits[i], edits[i + 1], -edits[i + 2], directed);
        }
    }

    private void record(int[] adjacency, int from, int to, int sign, boolean directed) {
        if (length == edits.length) {
            edits = Arrays.copyOf(edits, 2 * length);
        }
        edits[length++] = from;
        edits[length++] = to;
        edits[length++] = sign;
        edit(adjacency, from, to, sign, directed);
    }

    private static void edit(int[] adjacency, int from, int to, int sign, boolean directed) {
        boolean join = sign == JOIN;
        int atFrom = directed || adjacency[2 * from] != (join ? NO_NODE : to) ? 1 : 0;
        int atTo = directed || adjacency[2 * to] == (join ? NO_NODE : from) ? 0 : 1;
        adjacency[2 * from + atFrom] = join ? to : NO_NODE;
        adjacency[2 * to + atTo] = join ? from : NO_NODE;
    }
}
