package org.fctsp.solver.network;

/** The active queue (don't-look bits): the nodes that a local search has yet to look at, each at most once. */
public final class NodeQueue {
    private final int[] ring;
    private final boolean[] queued;
    private int head;
    private int count;

    public NodeQueue(int nodes) {
        ring = new int[nodes];
        queued = new boolean[nodes];
    }

    public boolean isEmpty() {
        return count == 0;
    }

    public void add(int node) {
        if (!queued[node]) {
            queued[node] = true;
            int tail = head + count++;
            ring[tail >= ring.length ? tail - ring.length : tail] = node;
        }
    }

    public int take() {
        int node = ring[head];
        head = head + 1 == ring.length ? 0 : head + 1;
        count--;
        queued[node] = false;
        return node;
    }

    public void clear() {
        while (count > 0) {
            take();
        }
    }
}
