package org.fctsp.solver.tour;

import java.util.Arrays;
import org.fctsp.solver.network.Cycle;

/**
 * An undo log: the 2-opt exchanges made on a cycle, so that they can be undone, or repeated on another thread's copy.
 */
final class Journal {
    private int[] nodes = new int[1024];
    private int length;

    /** The current end, to undo back to. */
    int mark() {
        return length;
    }

    void clear() {
        length = 0;
    }

    /** Replaces a-b and c-d with a-c and b-d. */
    void exchange(Cycle cycle, int a, int b, int c, int d) {
        if (b == c) {
            return;
        }
        if (length == nodes.length) {
            nodes = Arrays.copyOf(nodes, 2 * length);
        }
        nodes[length++] = a;
        nodes[length++] = b;
        nodes[length++] = c;
        nodes[length++] = d;
        cycle.exchange(a, b, c);
    }

    void undo(Cycle cycle, int mark) {
        undo(cycle, mark, length);
        length = mark;
    }

    /** Repeats a range of the journal on another cycle: all of it, or, if that cycle differs there, none. */
    void replay(Cycle cycle, int from, int to) {
        for (int i = from; i < to; i += 4) {
            if (!cycle.canExchange(nodes[i], nodes[i + 1], nodes[i + 2], nodes[i + 3])) {
                undo(cycle, from, i);
                return;
            }
            cycle.exchange(nodes[i], nodes[i + 1], nodes[i + 2]);
        }
    }

    private void undo(Cycle cycle, int from, int to) {
        for (int i = to - 4; i >= from; i -= 4) {
            cycle.exchange(nodes[i], nodes[i + 2], nodes[i + 1]);
        }
    }
}
