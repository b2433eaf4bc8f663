package org.fctsp.solver.routes.insertion;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Precedence;
import org.fctsp.problem.model.PrecedenceGraph;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Vehicle;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.WorkingPlan;
import org.jspecify.annotations.Nullable;

/** The rules that no move may break: who may serve a stop, the cluster order, precedence, and the clusters that hold an end. */
public final class RouteRules {
    private final WorkingPlan plan;
    private final Model model;
    private final @Nullable PrecedenceGraph graph;

    /** Ranks never fall along a route. */
    private final int[] ranks;

    private final int[] vertices;
    private final boolean hasOrder;
    private final boolean restricts;

    /** For each precedence rule, the last check that met its first side, and its second. */
    private final long[] metBefore;

    private final long[] metAfter;
    private long check;
    private int minRank;
    private int maxRank;

    public RouteRules(WorkingPlan plan) {
        this.plan = plan;
        model = plan.model();
        Problem problem = model.problem();
        Stops stops = problem.stops();
        Precedence precedence = problem.rules().precedence();
        graph = precedence == null || precedence.isImplied() ? null : precedence.graph();
        int[] rankOfLabel = new int[stops.clusterCount()];
        List<Integer> order = problem.shape().clusterOrder();
        IntStream.range(0, order.size()).forEach(at -> rankOfLabel[order.get(at)] = at);
        for (int index = 0; order.isEmpty() && index < model.vehicleCount(); index++) {
            Vehicle vehicle = model.vehicle(index);
            for (int depot : vehicle.ends()) {
                if (stops.clusterOf(depot) != Stops.NONE) {
                    rankOfLabel[stops.clusterOf(depot)] =
                            depot == vehicle.shape().start() ? -1 : 1;
                }
            }
        }
        ranks = new int[model.groups().count()];
        vertices = new int[ranks.length];
        Arrays.fill(vertices, Stops.NONE);
        for (int cluster : model.clusters()) {
            int stop = model.reduction().stopAt(model.groups().first(cluster));
            ranks[cluster] = stops.clusterOf(stop) == Stops.NONE ? 0 : rankOfLabel[stops.clusterOf(stop)];
            vertices[cluster] = graph == null || precedence == null ? Stops.NONE : precedence.vertexOf(stop);
        }
        hasOrder = graph != null || IntStream.of(ranks).anyMatch(rank -> rank != 0);
        restricts = IntStream.range(0, model.network().size()).anyMatch(node -> model.vehiclesFor(node) != null);
        metBefore = new long[graph == null ? 0 : graph.ruleCount()];
        metAfter = new long[metBefore.length];
    }

    public boolean hasOrder() {
        return hasOrder;
    }

    public boolean mayServe(int vehicle, int first, int last) {
        for (int node = first; restricts; node = plan.next(node)) {
            BitSet allowed = model.vehiclesFor(node);
            if (allowed != null && !allowed.get(vehicle)) {
                return false;
            }
            if (node == last) {
                break;
            }
        }
        return true;
    }

    /** Takes note of a chain of whole clusters, for {@link #firstLeg}, {@link #mayPass} and {@link #mayPrecede}. */
    public void place(int first, int last) {
        check++;
        minRank = Integer.MAX_VALUE;
        maxRank = Integer.MIN_VALUE;
        for (int node = first, met = -1; ; node = plan.next(node)) {
            if (model.clusterOf(node) != met) {
                met = model.clusterOf(node);
                meet(met);
                minRank = Math.min(minRank, ranks[met]);
                maxRank = Math.max(maxRank, ranks[met]);
            }
            if (node == last) {
                return;
            }
        }
    }

    /** Whether no rule orders two clusters of the chain. */
    public boolean mayTurn(int first, int last) {
        if (!hasOrder) {
            return true;
        }
        place(first, last);
        int node = first;
        while (node != last && mayPass(model.clusterOf(node)) && mayPrecede(model.clusterOf(node))) {
            node = plan.next(node);
        }
        return node == last;
    }

    /** The last visit of the route that must come before that chain. */
    int firstLeg(int vehicle) {
        int before = plan.previous(model.tail(vehicle));
        while (!model.isEnd(before) && mayPrecede(model.clusterOf(before))) {
            before = plan.previous(plan.entry(model.clusterOf(before)));
        }
        return before;
    }

    /** Whether that chain may come before the cluster. */
    public boolean mayPrecede(int cluster) {
        return !hasOrder || (ranks[cluster] >= maxRank && !comesBeforeOneMet(cluster));
    }

    /** Whether that chain may come after the cluster. */
    public boolean mayPass(int cluster) {
        return !hasOrder
                || (ranks[cluster] <= minRank
                        && !(graph != null
                                && vertices[cluster] != Stops.NONE
                                && isMet(graph.rulesAsAfter(vertices[cluster]), metBefore)));
    }

    /** Whether the route keeps all the rules. */
    public boolean allow(int vehicle) {
        int first = plan.next(model.head(vehicle));
        check++;
        for (int node = first, rank = Integer.MIN_VALUE;
                hasOrder && !model.isEnd(node);
                node = plan.next(plan.exit(model.clusterOf(node)))) {
            int cluster = model.clusterOf(node);
            if (ranks[cluster] < rank || comesBeforeOneMet(cluster)) {
                return false;
            }
            rank = ranks[cluster];
            meet(cluster);
        }
        return model.isEnd(first) || mayServe(vehicle, first, plan.previous(model.tail(vehicle)));
    }

    /** Whether a cycle of all the groups keeps precedence, from the first vehicle's start on. */
    public boolean allowCycle(int[] groups) {
        int first = 0;
        while (groups[first] != model.clusterOf(model.place(model.head(0)))) {
            first++;
        }
        check++;
        for (int i = 0; i < groups.length; i++) {
            int cluster = groups[(first + i) % groups.length];
            if (comesBeforeOneMet(cluster)) {
                return false;
            }
            meet(cluster);
        }
        return true;
    }

    /** The clusters in an order that keeps the rules, and otherwise as they are given. */
    public int[] sorted(int[] clusters) {
        if (!hasOrder) {
            return clusters;
        }
        int[] ruled = IntStream.of(clusters)
                .filter(cluster -> vertices[cluster] != Stops.NONE)
                .toArray();
        int[] order = graph == null
                ? ruled
                : graph.sort(
                        IntStream.of(ruled).map(cluster -> vertices[cluster]).toArray());
        return IntStream.concat(
                        IntStream.of(order).map(index -> ruled[index]),
                        IntStream.of(clusters).filter(cluster -> vertices[cluster] == Stops.NONE))
                .boxed()
                .sorted(Comparator.comparingInt(cluster -> ranks[cluster]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private void meet(int cluster) {
        if (graph != null && vertices[cluster] != Stops.NONE) {
            for (int rule : graph.rulesAsBefore(vertices[cluster])) {
                metBefore[rule] = check;
            }
            for (int rule : graph.rulesAsAfter(vertices[cluster])) {
                metAfter[rule] = check;
            }
        }
    }

    private boolean comesBeforeOneMet(int cluster) {
        return graph != null
                && vertices[cluster] != Stops.NONE
                && isMet(graph.rulesAsBefore(vertices[cluster]), metAfter);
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
