package org.fctsp.solver.fleet.moves;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Precedence;
import org.fctsp.problem.model.PrecedenceGraph;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Vehicle;
import org.fctsp.solver.fleet.plan.ClusterPath;
import org.fctsp.solver.fleet.plan.FleetModel;
import org.fctsp.solver.fleet.plan.FleetRoute;
import org.jspecify.annotations.Nullable;

/** The rules on the order of the clusters within a route: the cluster order, precedence, and clusters that hold an end. */
final class ClusterOrder {
    private final @Nullable PrecedenceGraph graph;

    /** Ranks never fall along a route. */
    private final int[] rank;

    private final int[] vertex;
    private final boolean hasRules;

    /** For each precedence rule, the last check that met its first side, and its second. */
    private final long[] metBefore;

    private final long[] metAfter;
    private long check;

    ClusterOrder(FleetModel model) {
        Problem problem = model.problem();
        Stops stops = problem.stops();
        Precedence precedence = problem.rules().precedence();
        graph = precedence == null || precedence.isImplied() ? null : precedence.graph();
        int[] rankOfLabel = new int[stops.clusterCount()];
        List<Integer> order = problem.shape().clusterOrder();
        IntStream.range(0, order.size()).forEach(at -> rankOfLabel[order.get(at)] = at);
        for (Vehicle vehicle : model.fleet().vehicles()) {
            for (int depot : vehicle.ends()) {
                if (order.isEmpty() && stops.clusterOf(depot) != Stops.NONE) {
                    rankOfLabel[stops.clusterOf(depot)] =
                            depot == vehicle.shape().start() ? -1 : 1;
                }
            }
        }
        rank = new int[model.groups().count()];
        vertex = new int[rank.length];
        for (int cluster : model.clusters()) {
            int stop = model.reduction().stopAt(model.groups().first(cluster));
            rank[cluster] = stops.clusterOf(stop) == Stops.NONE ? 0 : rankOfLabel[stops.clusterOf(stop)];
            vertex[cluster] = precedence == null ? Stops.NONE : precedence.vertexOf(stop);
        }
        hasRules = graph != null || IntStream.of(rank).anyMatch(own -> own != 0);
        metBefore = new long[graph == null ? 0 : graph.ruleCount()];
        metAfter = new long[metBefore.length];
    }

    /** The first leg of the route that the cluster may go into. */
    int firstLeg(FleetRoute route, int cluster) {
        int leg = hasRules ? route.size() : 0;
        if (hasRules) {
            check++;
            meet(cluster);
        }
        while (leg > 0
                && rank[route.path(leg - 1).cluster] >= rank[cluster]
                && !comesBeforeOneMet(route.path(leg - 1).cluster)) {
            leg--;
        }
        return leg;
    }

    /** The last such leg. Rules do not chain through a cluster that is not on the route, so it may be before the first. */
    int lastLeg(FleetRoute route, int cluster) {
        int leg = hasRules ? 0 : route.size();
        if (hasRules) {
            check++;
            meet(cluster);
        }
        while (leg < route.size()
                && rank[route.path(leg).cluster] <= rank[cluster]
                && !comesAfterOneMet(route.path(leg).cluster)) {
            leg++;
        }
        return leg;
    }

    /** Whether the vehicle may serve so many paths in this order. */
    boolean allows(int vehicle, ClusterPath[] paths, int count) {
        check++;
        for (int at = 0; at < count; at++) {
            int cluster = paths[at].cluster;
            if (!paths[at].allows(vehicle)
                    || (at > 0 && rank[cluster] < rank[paths[at - 1].cluster])
                    || comesBeforeOneMet(cluster)) {
                return false;
            }
            meet(cluster);
        }
        return true;
    }

    /** The clusters in an order that keeps the rules, and otherwise as they are given. */
    int[] sorted(int[] clusters) {
        if (!hasRules) {
            return clusters;
        }
        int[] ruled = IntStream.of(clusters)
                .filter(cluster -> graph != null && vertex[cluster] != Stops.NONE)
                .toArray();
        IntStream all = graph == null
                ? IntStream.of(clusters)
                : IntStream.concat(
                        IntStream.of(graph.sort(IntStream.of(ruled)
                                        .map(cluster -> vertex[cluster])
                                        .toArray()))
                                .map(index -> ruled[index]),
                        IntStream.of(clusters).filter(cluster -> vertex[cluster] == Stops.NONE));
        return all.boxed()
                .sorted(Comparator.comparingInt(cluster -> rank[cluster]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private void meet(int cluster) {
        if (graph != null && vertex[cluster] != Stops.NONE) {
            for (int rule : graph.rulesAsBefore(vertex[cluster])) {
                metBefore[rule] = check;
            }
            for (int rule : graph.rulesAsAfter(vertex[cluster])) {
                metAfter[rule] = check;
            }
        }
    }

    private boolean comesBeforeOneMet(int cluster) {
        return graph != null && vertex[cluster] != Stops.NONE && isMet(graph.rulesAsBefore(vertex[cluster]), metAfter);
    }

    private boolean comesAfterOneMet(int cluster) {
        return graph != null && vertex[cluster] != Stops.NONE && isMet(graph.rulesAsAfter(vertex[cluster]), metBefore);
    }

    private boolean isMet(int[] rules, long[] met) {
        for (int rule : rules) {
            if (met[rule] == check) {
                return true;
            }
        }
        return false;
    }
}
