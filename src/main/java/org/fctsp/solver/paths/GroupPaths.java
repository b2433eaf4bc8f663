package org.fctsp.solver.paths;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Team;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;

/** The shortest known path through each group, for every entry and exit. Threads share it, and it changes only in {@link #learn}. */
public final class GroupPaths {
    private static final double WORK_PER_PATH_MOVE = 3.75;

    /** The paths take this many bytes at most. */
    public static final int MAX_PATH_NODES = 8 << 20;

    public static final int MAX_ENDS = PathSearch.MAX_ENDS;

    private static final PathTable NO_TABLE = new PathTable(0);
    private static final PathTable ONE_NODE = new PathTable(1);

    private final Network network;
    private final Groups groups;
    private final Budget budget;
    private final PathTable[] tables;

    /** No path through a group is shorter than its shortest, plus its entry's share, plus its exit's. */
    private final long[] shortestPath;

    private final long[] entryShare;
    private final long[] exitShare;
    private final int maxEnds;
    private int version;

    /**
     * The groups that are wanted must each have a finite {@link #work}.
     *
     * @param maxEnds only the paths between so many nodes of a group are improved, up to {@link #MAX_ENDS}
     */
    public GroupPaths(Network network, IntPredicate wanted, int maxEnds, Team team, Budget budget) {
        this.network = network;
        this.budget = budget;
        this.maxEnds = maxEnds;
        groups = network.groups();
        tables = new PathTable[groups.count()];
        shortestPath = new long[groups.count()];
        entryShare = new long[network.size()];
        exitShare = new long[network.size()];
        Arrays.fill(tables, NO_TABLE);
        int[] chosen = IntStream.range(0, Math.min(groups.count(), Trellis.MAX_GROUPS))
                .filter(wanted)
                .toArray();
        team.run(chosen.length, (thread, index) -> tabulate(chosen[index]));
    }

    /** To fill the table of a group of so many nodes; infinite if it is too large for one. */
    public static double work(int size, int maxEnds) {
        double ends = Math.min(size, maxEnds);
        return size > PathSearch.MAX_NODES ? Double.POSITIVE_INFINITY : Math.pow(size * ends, 2) * WORK_PER_PATH_MOVE;
    }

    private void tabulate(int group) {
        budget.abortIfSpent();
        int size = groups.size(group);
        PathTable table = size == 1 ? ONE_NODE : new PathTable(size);
        tables[group] = table;
        if (size == 1) {
            return;
        }
        new PathSearch(network, group, table, maxEnds, budget).fill();
        int first = groups.first(group);
        long shortest = PathTable.NO_PATH;
        for (int node = 0; node < size; node++) {
            shortest = Math.min(shortest, leftOver(group, node, true));
        }
        shortestPath[group] = shortest;
        // Give the entries only half of the excess at first, which leaves as much for the exits.
        for (int node = 0; node < size; node++) {
            entryShare[first + node] = leftOver(group, node, true) / 2;
        }
        for (int node = 0; node < size; node++) {
            exitShare[first + node] = leftOver(group, node, false);
        }
        for (int node = 0; node < size; node++) {
            entryShare[first + node] = leftOver(group, node, true);
        }
    }

    /** The least that a path with this entry, or this exit, has over the shortest path and its other end's share. */
    private long leftOver(int group, int node, boolean isEntry) {
        PathTable table = tables[group];
        int first = groups.first(group);
        long min = PathTable.NO_PATH;
        for (int other = 0; other < table.size(); other++) {
            min = Math.min(
                    min,
                    isEntry
                            ? table.length(node, other) - exitShare[first + other]
                            : table.length(other, node) - entryShare[first + other]);
        }
        return min - shortestPath[group];
    }

    /** Adds a path through all of a group's nodes, if the table has missed it. */
    public void learn(int[] nodes) {
        int group = groups.of(nodes[0]);
        int first = groups.first(group);
        byte[] path = new byte[nodes.length];
        long length = 0;
        for (int i = 0; i < path.length; i++) {
            path[i] = (byte) (nodes[i] - first);
            length += i == 0 ? 0 : network.length(nodes[i - 1], nodes[i]);
        }
        if (length < tables[group].length(path[0], path[path.length - 1])) {
            PathSearch search = new PathSearch(network, group, tables[group], maxEnds, budget);
            search.offer(path);
            search.descend();
            version++;
        }
    }

    /** Changes whenever a path does. */
    public int version() {
        return version;
    }

    public boolean hasTable(int group) {
        return tables[group].size() > 0;
    }

    /** Between two nodes of a group that has a table. From a node to itself, it is longer than any path. */
    public long length(int entry, int exit) {
        int group = groups.of(entry);
        return tables[group].length(entry - groups.first(group), exit - groups.first(group));
    }

    /** All of them, by entry and then by exit, which count from the group's first node. Do not change the array. */
    public long[] lengths(int group) {
        return tables[group].lengths();
    }

    /** The node at a position of the path between two nodes. */
    public int node(int entry, int exit, int position) {
        int group = groups.of(entry);
        int first = groups.first(group);
        return first + tables[group].node(entry - first, exit - first, position);
    }

    public Network network() {
        return network;
    }

    public PathTable table(int group) {
        return tables[group];
    }

    public long shortestPath(int group) {
        return shortestPath[group];
    }

    public long entryShare(int node) {
        return entryShare[node];
    }

    public long exitShare(int node) {
        return exitShare[node];
    }
}
