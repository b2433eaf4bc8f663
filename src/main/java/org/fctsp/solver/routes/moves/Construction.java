package org.fctsp.solver.routes.moves;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fctsp.problem.model.Timing;
import org.fctsp.solver.Budget;
import org.fctsp.solver.routes.insertion.ClusterPaths;
import org.fctsp.solver.routes.insertion.Insertion;
import org.fctsp.solver.routes.insertion.Junctions;
import org.fctsp.solver.routes.insertion.RouteRules;
import org.fctsp.solver.routes.plan.Evaluator;
import org.fctsp.solver.routes.plan.Links;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.WorkingPlan;

/** Makes whole plans of partial ones. They keep the hard rules, and the limits where they can. */
public final class Construction {
    /** How many routes that are not near are searched for a cluster that has no room. */
    private static final int REACH = 12;

    /** A cluster that more may serve is left to {@link #complete}. */
    private static final int FEW_VEHICLES = 32;

    private final WorkingPlan plan;
    private final Model model;
    private final RouteRules rules;
    private final ClusterPaths paths;
    private final Insertion insertion;
    private final Junctions junctions;
    private final Evaluator evaluator;
    private final Budget budget;

    /** It throws {@link Budget.Spent} once the budget is. */
    public Construction(RuinAndRecreate moves, Budget budget) {
        this.budget = budget;
        plan = moves.plan;
        evaluator = moves.evaluator;
        model = plan.model();
        rules = moves.rules;
        paths = moves.paths;
        insertion = moves.insertion;
        junctions = moves.junctions;
    }

    /**
     * Adds a route's clusters to the end of a vehicle's, each by its given path, where it first comes. It passes over those
     * that are served already, or would break a rule.
     */
    public void append(int vehicle, int[] nodes) {
        Map<Integer, IntStream.Builder> paths = new LinkedHashMap<>();
        for (int node : nodes) {
            int cluster = model.clusterOf(node);
            if (plan.vehicleOf(plan.entry(cluster)) == Links.OUT
                    && (model.priority(node) == 0 || rules.mayServe(vehicle, node, node))) {
                paths.computeIfAbsent(cluster, unused -> IntStream.builder()).add(node);
            }
        }
        paths.forEach((cluster, path) -> {
            int[] given = path.build().toArray();
            take(
                    given.length == model.groups().size(cluster)
                            ? given
                            : IntStream.concat(IntStream.of(given), required(cluster))
                                    .distinct()
                                    .toArray(),
                    true);
            insertion.append(vehicle, false);
        });
    }

    /** Gives each sequence of clusters to an unused vehicle, as far as it fits. */
    public void assign(List<int[]> sequences) {
        for (int[] sequence : sequences) {
            int vehicle = -1;
            for (int cluster : sequence) {
                take(required(cluster).toArray(), false);
                if (vehicle >= 0) {
                    insertion.append(vehicle, true);
                    continue;
                }
                vehicle = plan.unused().from(0);
                while (vehicle >= 0 && !insertion.append(vehicle, true)) {
                    vehicle = plan.unused().after(vehicle);
                }
            }
        }
    }

    /** Gives each cluster that few vehicles may serve to the one with the most room, which leaves the others a choice. */
    public void spread(int[] clusters) {
        for (int cluster : clusters) {
            int[] nodes = required(cluster).toArray();
            BitSet allowed = nodes.length == 0 ? null : model.vehiclesFor(nodes[0]);
            if (allowed != null && allowed.cardinality() <= FEW_VEHICLES) {
                budget.abortIfSpent();
                take(nodes, false);
                allowed.stream()
                        .reduce((one, other) -> plan.room(other) > plan.room(one) ? other : one)
                        .ifPresent(vehicle -> insertion.append(vehicle, false));
            }
        }
    }

    /**
     * Inserts each of these clusters that has required nodes and is not served, and then the optional nodes that fit.
     * Returns false if precedence has left one no place.
     */
    public boolean complete(int[] clusters) {
        junctions.clear();
        for (int cluster : rules.sorted(clusters)) {
            if (model.isRequired(cluster) && plan.vehicleOf(plan.entry(cluster)) == Links.OUT) {
                budget.abortIfSpent();
                if (!insert(required(cluster).toArray())) {
                    return false;
                }
            }
        }
        for (int i = 0; i < clusters.length && model.hasOptional() && !budget.isSpent(); i++) {
            for (int node = model.groups().first(clusters[i]);
                    node < model.groups().end(clusters[i]);
                    node++) {
                if (plan.vehicleOf(node) == Links.OUT) {
                    insertion.take(node, node, true);
                    insertion.insert(evaluator.priorityPrice() * model.priority(node), 1, true);
                }
            }
        }
        return true;
    }

    /** With forbidden legs, a cluster takes a path of its table, or else finds one stop by stop. */
    private boolean insert(int[] nodes) {
        int length = model.forbidsLegs() && !paths.hasTable(model.clusterOf(nodes[0])) ? 1 : nodes.length;
        for (int from = 0; from < nodes.length; from += length) {
            take(Arrays.copyOfRange(nodes, from, from + length), false);
            if (insertion.insert(Double.MAX_VALUE, REACH, true) == Double.POSITIVE_INFINITY) {
                return false;
            }
        }
        return true;
    }

    /** Whether one vehicle may take the groups in this order, which is a cycle. */
    public boolean allowsOrder(int[] groups) {
        return rules.allowCycle(groups);
    }

    /** Gives a vehicle's nodes another order, if that keeps the rules and lowers the plan's value. */
    public void reorder(int vehicle, int[] nodes) {
        plan.cut(plan.next(model.head(vehicle)), plan.previous(model.tail(vehicle)));
        take(nodes, true);
        plan.paste(model.head(vehicle), nodes[0], nodes[nodes.length - 1]);
        if (rules.allow(vehicle) && evaluator.rise() < 0) {
            plan.commit();
        } else {
            plan.rollBack();
        }
    }

    /** In the order of their numbers, or of their windows. */
    private IntStream required(int cluster) {
        IntStream nodes =
                IntStream.range(model.groups().first(cluster), model.groups().end(cluster));
        Timing timing = model.problem().rules().timing();
        IntStream required = model.hasOptional(cluster) ? nodes.filter(node -> model.priority(node) == 0) : nodes;
        return timing == null || !model.hasWindow(cluster) || model.groups().size(cluster) == 1
                ? required
                : required.boxed()
                        .sorted(Comparator.comparingDouble(
                                node -> timing.latest(model.reduction().stopAt(node))))
                        .mapToInt(Integer::intValue);
    }

    private void take(int[] path, boolean keepsPath) {
        for (int at = 1; at < path.length; at++) {
            plan.link(path[at - 1], path[at]);
        }
        insertion.take(
                path[0],
                path[path.length - 1],
                keepsPath || (model.hasWindow(model.clusterOf(path[0])) && !model.forbidsLegs()));
    }
}
