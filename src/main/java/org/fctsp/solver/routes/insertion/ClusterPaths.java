package org.fctsp.solver.routes.insertion;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Team;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.paths.GroupPaths;
import org.fctsp.solver.routes.plan.Links;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.Snapshot;

/** The paths that a cluster can be given without a search: the shortest for each entry and exit. Threads share them. */
public final class ClusterPaths {
    /** To fill all the tables. The smallest clusters get theirs first. */
    private static final double MAX_TABLE_WORK = 2e9;

    private final Model model;
    private final GroupPaths tables;
    private final boolean hasTables;

    /** @param maxEnds as for {@link GroupPaths}; 0 for no tables */
    public ClusterPaths(Model model, int maxEnds, Team team, Budget budget) {
        this.model = model;
        Groups groups = model.groups();
        int maxSize = maxEnds > 0 ? largestWithTable(model) : 0;
        tables = new GroupPaths(
                model.network(),
                group -> groups.size(group) <= maxSize && groups.size(group) > 1,
                maxEnds,
                team,
                budget);
        hasTables = IntStream.of(model.clusters()).anyMatch(tables::hasTable);
    }

    /** To fill the tables. */
    public static double work(Model model, int maxEnds) {
        int maxSize = largestWithTable(model);
        return sizes(model)
                .filter(size -> size <= maxSize)
                .mapToDouble(size -> GroupPaths.work(size, maxEnds))
                .sum();
    }

    private static IntStream sizes(Model model) {
        return IntStream.of(model.clusters()).map(model.groups()::size).filter(size -> size > 1);
    }

    private static int largestWithTable(Model model) {
        double work = 0;
        double bytes = 0;
        for (int size : sizes(model).sorted().toArray()) {
            work += GroupPaths.work(size, GroupPaths.MAX_ENDS);
            bytes += Math.pow(size, 3);
            if (work > MAX_TABLE_WORK || bytes > GroupPaths.MAX_PATH_NODES) {
                return size - 1;
            }
        }
        return Integer.MAX_VALUE;
    }

    public GroupPaths tables() {
        return tables;
    }

    public boolean hasTables() {
        return hasTables;
    }

    public boolean hasTable(int cluster) {
        return hasTables && tables.hasTable(cluster);
    }

    /** Links the nodes of a cluster that is on no route, along the table's path between two of them. */
    public void layOut(Links plan, int entry, int exit) {
        int node = entry;
        for (int at = 1; node != exit; at++) {
            int next = tables.node(entry, exit, at);
            plan.link(node, next);
            node = next;
        }
    }

    /** Adds the paths of a plan that the tables have missed. Call it only while the other threads are idle. */
    public void learn(Snapshot plan) {
        for (int[] route : hasTables ? plan.routes() : new int[0][]) {
            for (int from = 0, to; from < route.length; from = to) {
                int cluster = model.clusterOf(route[from]);
                for (to = from + 1; to < route.length && model.clusterOf(route[to]) == cluster; ) {
                    to++;
                }
                if (hasTable(cluster) && to - from == model.groups().size(cluster)) {
                    tables.learn(Arrays.copyOfRange(route, from, to));
                }
            }
        }
    }
}
