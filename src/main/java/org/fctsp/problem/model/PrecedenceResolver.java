package org.fctsp.problem.model;

import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.PrecedenceGraph.Sides;
import org.jspecify.annotations.Nullable;

/**
 * Checks precedence rules, and turns them into a graph. Its vertices are the clusters, and one more for all the stops
 * that stand alone. The start, the end and their clusters have their places already, and are in none of its rules.
 */
final class PrecedenceResolver {

    private static final int MAX_CIRCLE_SHOWN = 20;

    private final Stops stops;
    private final BitSet ends = new BitSet();
    private final BitSet startClusters = new BitSet();
    private final BitSet endClusters = new BitSet();
    /** The vertices that have stops. */
    private final BitSet movable = new BitSet();

    private final int movableCount;

    private final List<Sides> sides = new ArrayList<>();
    private final List<int[]> firsts = new ArrayList<>();
    private final List<int[]> lasts = new ArrayList<>();
    private final PrecedenceGraph graph;

    /** There is a shape for each vehicle, and all have one cluster order. */
    PrecedenceResolver(Stops stops, List<Shape> shapes, List<Precedence.Rule> rules) {
        this.stops = stops;
        for (Shape own : shapes) {
            pin(own.start(), startClusters);
            pin(own.end(), endClusters);
        }
        Shape shape = shapes.get(0);
        IntStream.range(0, stops.count())
                .map(this::vertexOf)
                .filter(vertex -> vertex != Stops.NONE)
                .forEach(movable::set);
        movableCount = movable.cardinality();
        for (int i = 0; i < rules.size(); i++) {
            add(rules.get(i), "/precedence/" + i);
        }
        addTiers(firsts, true);
        addTiers(lasts, false);
        graph = new PrecedenceGraph(stops.clusterCount() + 1, sides);
        requireNoCircle(graph.circle(), "The precedence rules go in a circle");
        if (shape.isOrdered()) {
            int[] order = shape.clusterOrder().stream()
                    .mapToInt(Integer::intValue)
                    .filter(movable::get)
                    .toArray();
            for (int i = 1; i < order.length; i++) {
                sides.add(new Sides(new int[] {order[i - 1]}, new int[] {order[i]}));
            }
            requireNoCircle(
                    new PrecedenceGraph(stops.clusterCount() + 1, sides).circle(),
                    "The precedence rules and the cluster order go in a circle");
        }
    }

    private void pin(int stop, BitSet clusters) {
        if (stop != Stops.NONE) {
            ends.set(stop);
            if (stops.clusterOf(stop) != Stops.NONE) {
                clusters.set(stops.clusterOf(stop));
            }
        }
    }

    PrecedenceGraph graph() {
        return graph;
    }

    int vertexOf(int stop) {
        int cluster = stops.clusterOf(stop);
        if (cluster == Stops.NONE) {
            return ends.get(stop) ? Stops.NONE : stops.clusterCount();
        }
        return startClusters.get(cluster) || endClusters.get(cluster) ? Stops.NONE : cluster;
    }

    private void add(Precedence.Rule rule, String path) {
        if (rule.before() == null && rule.after() == null) {
            throw RequestException.invalid(path, "The rule has no side; give it 'before', 'after' or both.");
        }
        int[] before = clusters(rule.before(), path + "/before/");
        int[] after = clusters(rule.after(), path + "/after/");
        int[] movableBefore = IntStream.of(before).filter(movable::get).toArray();
        int[] movableAfter = IntStream.of(after).filter(movable::get).toArray();
        if (rule.after() == null ? movableBefore.length < movableCount : after.length > 0) {
            requireNot(endClusters, before, path + "/before", "end, so nothing can follow it");
        }
        if (rule.before() == null ? movableAfter.length < movableCount : before.length > 0) {
            requireNot(startClusters, after, path + "/after", "start, so nothing can come before it");
        }
        if (rule.after() == null) {
            firsts.add(movableBefore);
        } else if (rule.before() == null) {
            lasts.add(movableAfter);
        } else if (movableBefore.length > 0 && movableAfter.length > 0) {
            sides.add(new Sides(movableBefore, movableAfter));
        }
    }

    private int[] clusters(@Nullable List<String> labels, String path) {
        int[] clusters = labels == null
                ? new int[0]
                : labels.stream().mapToInt(stops::clusterLabelled).toArray();
        for (int i = 0; labels != null && i < clusters.length; i++) {
            if (clusters[i] == Stops.NONE) {
                throw RequestException.invalid(
                        path + i,
                        "No stop is in the cluster " + quote(labels.get(i))
                                + (stops.withId(labels.get(i)) != Stops.NONE
                                        ? "; that is a stop's id, so name its cluster, or give it one of its own."
                                        : stops.clusterCount() == 0
                                                ? "; give the stops clusters, or remove the rule."
                                                : "; use a cluster's label, such as " + quote(stops.label(0)) + "."));
            }
        }
        return IntStream.of(clusters).distinct().toArray();
    }

    private void requireNot(BitSet clusters, int[] side, String path, String why) {
        int pinned = IntStream.of(side).filter(clusters::get).findFirst().orElse(Stops.NONE);
        if (pinned != Stops.NONE) {
            throw RequestException.invalid(
                    path,
                    "The cluster " + quote(stops.label(pinned)) + " holds the " + why
                            + "; remove it from the rule, or take that stop out of it.");
        }
    }

    /**
     * Sets that all come first, or all last, must lie one inside the next. That makes tiers, each with one
     * rule against the set outside it, so that "every other stop" is listed only once.
     */
    private void addTiers(List<int[]> sets, boolean first) {
        BitSet seen = new BitSet();
        int seenCount = 0;
        int[] outer = {};
        sets.sort(Comparator.comparingInt(set -> set.length));
        for (int[] set : sets) {
            int[] tier = IntStream.of(set).filter(vertex -> !seen.get(vertex)).toArray();
            if (set.length - tier.length < seenCount) {
                IntStream.of(set).forEach(seen::clear);
                throw RequestException.invalid(
                        "/precedence",
                        "One rule puts " + name(seen.nextSetBit(0)) + (first ? " first" : " last") + ", and another "
                                + name(tier[0]) + "; list both in one rule, or put one before the other.");
            }
            addTier(outer, tier, first);
            outer = set;
            IntStream.of(tier).forEach(seen::set);
            seenCount = set.length;
        }
        addTier(outer, movable.stream().filter(vertex -> !seen.get(vertex)).toArray(), first);
    }

    private void addTier(int[] outer, int[] tier, boolean first) {
        if (outer.length > 0 && tier.length > 0) {
            sides.add(first ? new Sides(outer, tier) : new Sides(tier, outer));
        }
    }

    private void requireNoCircle(List<Integer> circle, String fault) {
        if (!circle.isEmpty()) {
            int hidden = circle.size() - MAX_CIRCLE_SHOWN;
            throw RequestException.invalid(
                    "/precedence",
                    fault + ": "
                            + circle.stream()
                                    .limit(MAX_CIRCLE_SHOWN)
                                    .map(this::name)
                                    .collect(Collectors.joining(" before "))
                            + (hidden > 0 ? " before " + hidden + " more" : "") + " before " + name(circle.get(0))
                            + "; remove one of these steps.");
        }
    }

    private String name(int vertex) {
        return vertex == stops.clusterCount() ? "the stops with no cluster" : quote(stops.label(vertex));
    }
}
