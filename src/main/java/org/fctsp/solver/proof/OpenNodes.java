package org.fctsp.solver.proof;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.fctsp.solver.proof.cuts.Row;

/** The nodes that wait: the lowest bound first, or once they fill half their memory the newest first, which adds few more. */
final class OpenNodes {
    private static final int BYTES_PER_ROW = 120;

    private final long maxBytes;
    private final PriorityQueue<Node> byBound = new PriorityQueue<>(Comparator.comparingLong(node -> node.bound));
    private final Deque<Node> newest = new ArrayDeque<>();
    /** How many nodes have each row. */
    private final IdentityHashMap<Row, Integer> holders = new IdentityHashMap<>();

    private long bytes;

    OpenNodes(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    void add(Node node) {
        if (2 * bytes < maxBytes) {
            byBound.add(node);
        } else {
            newest.push(node);
        }
        bytes += node.bytes();
        for (Row row : node.rows) {
            bytes += holders.merge(row, 1, Integer::sum) == 1 ? bytesOf(row) : 0;
        }
    }

    Node take() {
        Node node = newest.isEmpty() ? byBound.remove() : newest.pop();
        bytes -= node.bytes();
        for (Row row : node.rows) {
            if (holders.merge(row, -1, Integer::sum) == 0) {
                holders.remove(row);
                bytes -= bytesOf(row);
            }
        }
        return node;
    }

    private static long bytesOf(Row row) {
        return BYTES_PER_ROW + 2L * Integer.BYTES * row.legs.length;
    }

    boolean isEmpty() {
        return byBound.isEmpty() && newest.isEmpty();
    }

    boolean isOverfull() {
        return bytes > maxBytes;
    }

    /** {@link Long#MAX_VALUE} if there is no node. */
    long bound() {
        return Stream.concat(Stream.ofNullable(byBound.peek()), newest.stream())
                .mapToLong(node -> node.bound)
                .min()
                .orElse(Long.MAX_VALUE);
    }
}
