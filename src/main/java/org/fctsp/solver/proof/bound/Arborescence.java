package org.fctsp.solver.proof.bound;

/**
 * The cheapest 1-arborescence, by the method of Chu, Liu and Edmonds in Tarjan's form: one leg into each node, with no
 * circuit but one through the root group. Every cycle is one. A leg into the root group counts as coming from a root
 * outside the graph.
 *
 * <p>Circuits are contracted into sets, which are numbered after the nodes and the root. The graph must hold a feasible
 * cycle.
 */
final class Arborescence {
    static final int NONE = -1;
    private static final byte NEW = 0;
    private static final byte ON_PATH = 1;
    private static final byte ROOTED = 2;

    private final SparseGraph graph;
    private final int size;
    private final int rootGroupSize;
    private final SkewHeaps heaps;
    /** For each node, its cheapest leg from outside its set, as last seen. */
    private final int[] nextTail;

    private final long[] nextCost;
    private final int[] predecessor;
    private final int[] path;
    private final byte[] state;
    private final int[] heap;
    private final int[] outermost;
    private final int[] parent;
    private final long[] dual;
    private final int[] enteredFrom;
    private final int[] enteredAt;
    private long[] multipliers = {};
    private int setCount;

    /** The root group is the first so many nodes. */
    Arborescence(SparseGraph graph, int rootGroupSize) {
        this.graph = graph;
        this.rootGroupSize = rootGroupSize;
        size = graph.size();
        heaps = new SkewHeaps(size);
        nextTail = new int[size];
        nextCost = new long[size];
        predecessor = new int[size];
        path = new int[size];
        state = new byte[2 * size];
        heap = new int[2 * size];
        outermost = new int[2 * size];
        parent = new int[2 * size];
        dual = new long[2 * size];
        enteredFrom = new int[2 * size];
        enteredAt = new int[2 * size];
    }

    /** Each leg costs its tail's multiplier more. Returns the cost, less the sum of the multipliers. */
    long solve(long[] multipliers) {
        this.multipliers = multipliers;
        setCount = 0;
        while (setCount <= size) {
            newSet();
        }
        state[size] = ROOTED;
        long cost = 0;
        for (int node = 0; node < size; node++) {
            findNextLeg(node, node);
            heaps.create(node, nextCost[node]);
            heap[node] = node;
            cost -= multipliers[node];
        }
        for (int node = 0; node < size; node++) {
            connect(node);
        }
        expand();
        for (int set = 0; set < setCount; set++) {
            cost += dual[set];
        }
        return cost;
    }

    private int newSet() {
        int set = setCount++;
        state[set] = NEW;
        heap[set] = SkewHeaps.EMPTY;
        outermost[set] = set;
        parent[set] = NONE;
        dual[set] = 0;
        return set;
    }

    /** Follows the cheapest legs backwards to the root, and contracts each circuit on the way. */
    private void connect(int node) {
        int length = 0;
        for (int set = find(node); state[set] != ROOTED; ) {
            if (state[set] == ON_PATH) {
                int circle = newSet();
                for (int member = NONE; member != set; ) {
                    member = path[--length];
                    parent[member] = circle;
                    outermost[member] = circle;
                    heap[circle] = heaps.merge(heap[circle], heap[member]);
                }
                set = circle;
            }
            state[set] = ON_PATH;
            path[length++] = set;
            set = enter(set);
        }
        while (length > 0) {
            state[path[--length]] = ROOTED;
        }
    }

    /** Takes the cheapest leg into the set, and returns the set that it comes from. */
    private int enter(int set) {
        int node = heap[set];
        int source = source(nextTail[node], node);
        while (source == set) {
            long paid = nextCost[node] - heaps.minKey(node);
            int rest = heaps.withoutMin(node);
            if (findNextLeg(node, set)) {
                heaps.create(node, nextCost[node] - paid);
                rest = heaps.merge(rest, node);
            }
            node = rest;
            source = source(nextTail[node], node);
        }
        heap[set] = node;
        dual[set] = heaps.minKey(node);
        heaps.addToAll(node, -dual[set]);
        enteredFrom[set] = nextTail[node];
        enteredAt[set] = node;
        return source;
    }

    private boolean findNextLeg(int node, int set) {
        int[] tails = graph.tails(node);
        long[] costs = graph.costs(node);
        long least = Long.MAX_VALUE;
        // Once a leg without a penalty is found, skip the rest, which all have one.
        for (int i = 0; i < tails.length && costs[i] - LegCosts.PENALTY / 2 < least; i++) {
            long cost = costs[i] + multipliers[tails[i]];
            if (cost < least && (set == node || source(tails[i], node) != set)) {
                least = cost;
                nextTail[node] = tails[i];
            }
        }
        nextCost[node] = least;
        return least != Long.MAX_VALUE;
    }

    private int source(int tail, int head) {
        return head < rootGroupSize && tail >= rootGroupSize ? size : find(tail);
    }

    private int find(int node) {
        int set = node;
        while (outermost[set] != set) {
            outermost[set] = outermost[outermost[set]];
            set = outermost[set];
        }
        return set;
    }

    /** The leg into a set replaces those into the sets inside it that hold the leg's head. */
    private void expand() {
        for (int set = setCount - 1; set >= 0; set--) {
            if (set != size && enteredAt[set] != NONE) {
                int node = enteredAt[set];
                predecessor[node] = enteredFrom[set];
                for (int inner = node; inner != set; inner = parent[inner]) {
                    enteredAt[inner] = NONE;
                }
            }
        }
    }

    int predecessor(int node) {
        return predecessor[node];
    }

    int setCount() {
        return setCount;
    }

    /** The set that this one was contracted into, which has a higher number; or {@link #NONE}. */
    int parent(int set) {
        return parent[set];
    }

    /** The price of entering the set. No leg of the graph costs less than the sets that it enters. */
    long dual(int set) {
        return dual[set];
    }
}
