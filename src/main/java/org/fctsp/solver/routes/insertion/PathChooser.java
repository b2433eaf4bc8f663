package org.fctsp.solver.routes.insertion;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.paths.GroupPaths;
import org.fctsp.solver.routes.plan.Model;

/** Finds a cluster's shortest path between two nodes outside it, or a quick bound on that. It remembers its answers, on one thread. */
final class PathChooser {
    private static final int SLOT_BITS = 14;
    private static final int NODE_BITS = 21;
    private static final long HASH_FACTOR = 0x9E3779B97F4A7C15L;
    private static final int MAX_BOUND_SLOTS = 1 << 19;
    private static final int MAX_BOUNDS_PER_CLUSTER = 1024;

    private final Network network;
    private final Groups groups;

    private final GroupPaths tables;
    private final boolean remembers;

    /** Two longs a slot: the two nodes and the cluster, and then the entry and the exit. */
    private final long[] answers;

    /**
     * For each cluster, by a node outside it: that node, and as a float the least that coming from it adds to the cluster's
     * shortest path; and then the same for going to it. Near nodes have near numbers, so few of them share a slot.
     */
    private final long[][] bounds;

    private final int boundMask;
    private final long[] fromExit = new long[Long.SIZE];
    private int version;

    PathChooser(Model model, ClusterPaths paths) {

        tables = paths.tables();
        network = model.network();
        groups = model.groups();
        remembers = network.size() < 1 << NODE_BITS;
        int count = (int) IntStream.of(model.clusters()).filter(paths::hasTable).count();
        answers = new long[count == 0 ? 0 : 2 << SLOT_BITS];
        int slots = Integer.highestOneBit(Math.max(
                1,
                Math.min(Math.min(MAX_BOUNDS_PER_CLUSTER, 2 * network.size()), MAX_BOUND_SLOTS / Math.max(1, count))));
        boundMask = slots - 1;
        bounds = new long[groups.count()][];
        Arrays.setAll(bounds, cluster -> new long[paths.hasTable(cluster) ? 2 * slots : 0]);
    }

    /** About the least that the way from one node through the cluster to the other adds to its shortest path. It must have a table. */
    float minDetour(int from, int cluster, int to) {
        return bound(cluster, from, 0) + bound(cluster, to, 1);
    }

    private float bound(int cluster, int node, int side) {
        long[] own = bounds[cluster];
        int slot = 2 * (node & boundMask) + side;
        if ((int) (own[slot] >>> Integer.SIZE) != node + 1) {
            own[slot] = (long) (node + 1) << Integer.SIZE
                    | Integer.toUnsignedLong(Float.floatToRawIntBits(findBound(cluster, node, side == 0)));
        }
        return Float.intBitsToFloat((int) own[slot]);
    }

    private float findBound(int cluster, int node, boolean enters) {
        long least = Long.MAX_VALUE;
        for (int end = groups.first(cluster); end < groups.end(cluster); end++) {
            least = Math.min(
                    least,
                    enters
                            ? network.length(node, end) + tables.entryShare(end)
                            : tables.exitShare(end) + network.length(end, node));
        }
        return (float) least;
    }

    /** The entry in the high half, and the exit in the low. The cluster must have a table. */
    long shortest(int from, int cluster, int to) {
        if (version != tables.version()) {
            version = tables.version();
            Arrays.fill(answers, 0);
        }
        long key = (((long) from << NODE_BITS | cluster) << NODE_BITS | to) + 1;
        int slot = 2 * (int) ((key * HASH_FACTOR) >>> (Long.SIZE - SLOT_BITS));
        if (answers[slot] != key || !remembers) {
            answers[slot] = key;
            answers[slot + 1] = find(from, cluster, to);
        }
        return answers[slot + 1];
    }

    private long find(int from, int cluster, int to) {
        int first = groups.first(cluster);
        int size = groups.size(cluster);
        long minOut = Long.MAX_VALUE;
        for (int exit = 0; exit < size; exit++) {
            fromExit[exit] = network.length(first + exit, to);
            minOut = Math.min(minOut, fromExit[exit] + tables.exitShare(first + exit));
        }
        long[] table = tables.lengths(cluster);
        long least = Long.MAX_VALUE;
        long ends = 0;
        for (int entry = 0; entry < size; entry++) {
            long toEntry = network.length(from, first + entry);
            if (toEntry + tables.entryShare(first + entry) + tables.shortestPath(cluster) + minOut >= least) {
                continue;
            }
            for (int exit = 0; exit < size; exit++) {
                long length = toEntry + table[entry * size + exit] + fromExit[exit];
                if (length < least) {
                    least = length;
                    ends = (long) (first + entry) << Integer.SIZE | (first + exit);
                }
            }
        }
        return ends;
    }
}
