package org.fctsp.solver.fleet.plan;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.fctsp.solver.Budget;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Team;
import org.fctsp.solver.paths.GroupPaths;
import org.jspecify.annotations.Nullable;

/** The paths that a cluster can be given without a search: the shortest for each entry and exit. Threads share them. */
public final class ClusterPaths {
    /** To fill all the tables. The smallest clusters get theirs first. */
    private static final double MAX_TABLE_WORK = 2e9;

    /** A prime, which spreads the pairs of ends. */
    private static final int MAX_KEPT_PER_CLUSTER = 61;

    private final FleetModel model;
    private final Groups groups;
    private final GroupPaths tables;

    /** For each cluster, some that were asked for, by a hash of their ends. Two threads may make the same one. */
    private final @Nullable ClusterPath[][] made;

    /** Every node in the order of their numbers, or of their windows. */
    private final ClusterPath[] plain;

    /** @param maxEnds as for {@link GroupPaths}; 0 for no tables */
    public ClusterPaths(FleetModel model, int maxEnds, Team team, Budget budget) {
        this.model = model;
        groups = model.groups();
        int maxSize = maxEnds > 0 ? largestWithTable(model) : 0;
        tables = new GroupPaths(
                model.network(),
                group -> groups.size(group) <= maxSize && groups.size(group) > 1,
                maxEnds,
                team,
                budget);
        made = new ClusterPath[groups.count()][];
        plain = new ClusterPath[groups.count()];
        for (int cluster : model.clusters()) {
            made[cluster] = new ClusterPath
                    [hasTable(cluster)
                            ? Math.min(MAX_KEPT_PER_CLUSTER, groups.size(cluster) * groups.size(cluster))
                            : 0];
            plain[cluster] = model.pathOf(byWindows(IntStream.range(groups.first(cluster), groups.end(cluster))));
        }
    }

    /** To fill the tables. */
    public static double work(FleetModel model, int maxEnds) {
        int maxSize = largestWithTable(model);
        return IntStream.of(model.clusters())
                .map(model.groups()::size)
                .filter(size -> size > 1 && size <= maxSize)
                .mapToDouble(size -> GroupPaths.work(size, maxEnds))
                .sum();
    }

    private static int largestWithTable(FleetModel model) {
        double work = 0;
        double bytes = 0;
        for (int size : IntStream.of(model.clusters())
                .map(model.groups()::size)
                .filter(size -> size > 1)
                .sorted()
                .toArray()) {
            work += GroupPaths.work(size, GroupPaths.MAX_ENDS);
            bytes += Math.pow(size, 3);
            if (work > MAX_TABLE_WORK || bytes > GroupPaths.MAX_PATH_NODES) {
                return size - 1;
            }
        }
        return Integer.MAX_VALUE;
    }

    private int[] byWindows(IntStream nodes) {
        FleetTimes times = model.times();
        return times == null || !times.mayWait()
                ? nodes.toArray()
                : nodes.boxed()
                        .sorted(Comparator.comparingDouble(times::latest))
                        .mapToInt(Integer::intValue)
                        .toArray();
    }

    public GroupPaths tables() {
        return tables;
    }

    public boolean hasTable(int cluster) {
        return tables.hasTable(cluster);
    }

    /** Whether the path has every node of a cluster with a table, so that any from the table can take its place. */
    public boolean isFlexible(ClusterPath path) {
        return hasTable(path.cluster) && path.nodes.length == groups.size(path.cluster);
    }

    /** The cluster must have a table, and the two nodes must differ. */
    public ClusterPath between(int entry, int exit) {
        int cluster = groups.of(entry);
        int pair = ((entry - groups.first(cluster)) * groups.size(cluster) + exit - groups.first(cluster))
                % MAX_KEPT_PER_CLUSTER;
        ClusterPath path = made[cluster][pair];
        if (path == null || path.entry != entry || path.exit != exit) {
            path = model.pathOf(tables.nodes(entry, exit));
            made[cluster][pair] = path;
        }
        return path;
    }

    public ClusterPath reversed(ClusterPath path) {
        return path.nodes.length == 1
                ? path
                : isFlexible(path) ? between(path.exit, path.entry) : model.pathOf(path.reversedNodes());
    }

    /** Some path through every node. */
    public ClusterPath whole(int cluster) {
        return plain[cluster];
    }

    /** The path through only its required nodes, with any that it lacks. The cluster must have some. */
    public ClusterPath requiredPart(ClusterPath path) {
        return model.pathOf(IntStream.concat(IntStream.of(path.nodes), IntStream.of(plain[path.cluster].nodes))
                .filter(node -> model.priority(node) == 0)
                .distinct()
                .toArray());
    }

    /** Adds a path that a table has missed. Call it only while the other threads are idle. */
    public void learn(ClusterPath path) {
        if (isFlexible(path) && path.length < tables.length(path.entry, path.exit)) {
            tables.learn(path.nodes);
            Arrays.fill(made[path.cluster], null);
        }
    }
}
