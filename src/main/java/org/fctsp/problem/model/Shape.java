package org.fctsp.problem.model;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fctsp.problem.Costs;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.jspecify.annotations.Nullable;

/**
 * Where a tour begins and ends, and in which order it takes the clusters.
 *
 * @param start the first stop, or {@link Stops#NONE}
 * @param end the last stop, or {@link Stops#NONE}; never the start
 * @param clusterOrder every cluster, or none if their order is free
 */
public record Shape(int start, int end, boolean roundTrip, List<Integer> clusterOrder) {
    public static final Shape CYCLE = new Shape(Stops.NONE, Stops.NONE, true, List.of());

    /** Resolves a request's fields, and rejects those that no tour could satisfy. */
    public static Shape of(
            Stops stops,
            @Nullable String startId,
            @Nullable String endId,
            @Nullable Boolean roundTrip,
            List<String> orderLabels) {
        int start = startId == null ? Stops.NONE : stops.require(startId, "/start");
        int end = endId == null || endId.equals(startId) ? Stops.NONE : stops.require(endId, "/end");
        Shape shape =
                new Shape(start, end, roundTrip == null ? end == Stops.NONE : roundTrip, order(stops, orderLabels));
        shape.requireEndsApart(stops);
        if (!orderLabels.isEmpty()) {
            shape.requireOrderFits(stops);
        }
        return shape;
    }

    /** Of a problem with a fleet: the cluster order alone, since each vehicle has ends of its own. */
    public static Shape ofFleet(Stops stops, List<String> orderLabels, IntPredicate isDepot) {
        Shape shape = new Shape(Stops.NONE, Stops.NONE, false, order(stops, orderLabels));
        if (shape.isOrdered()) {
            requireClusters(stops, isDepot);
        }
        return shape;
    }

    public boolean hasStart() {
        return start != Stops.NONE;
    }

    public boolean hasEnd() {
        return end != Stops.NONE;
    }

    public boolean isOrdered() {
        return !clusterOrder.isEmpty();
    }

    /** How many legs count in a route of so many stops. Leg i leaves the stop at position i. */
    public int legCount(int stopCount) {
        return roundTrip && stopCount > 1 ? stopCount : Math.max(0, stopCount - 1);
    }

    /** How many positions such a route has: its stops, and on a round trip the return. */
    public int positionCount(int stopCount) {
        return stopCount == 0 ? 0 : legCount(stopCount) + 1;
    }

    private static List<Integer> order(Stops stops, List<String> labels) {
        Set<Integer> order = new LinkedHashSet<>();
        for (String label : labels) {
            int cluster = stops.clusterLabelled(label);
            String path = "/clusterOrder/" + order.size();
            if (cluster == Stops.NONE) {
                throw RequestException.invalid(
                        path,
                        "No stop is in the cluster " + RequestException.quote(label) + "; remove it from the order.");
            }
            if (!order.add(cluster)) {
                throw RequestException.invalid(
                        path, "The cluster " + RequestException.quote(label) + " is in the order twice; list it once.");
            }
        }
        for (int cluster = 0; !labels.isEmpty() && cluster < stops.clusterCount(); cluster++) {
            if (!order.contains(cluster)) {
                throw RequestException.invalid(
                        "/clusterOrder",
                        "The order omits the cluster " + RequestException.quote(stops.label(cluster))
                                + "; list every cluster.");
            }
        }
        return List.copyOf(order);
    }

    private void requireEndsApart(Stops stops) {
        if (!hasStart() || !hasEnd()) {
            return;
        }
        int cluster = stops.clusterOf(start);
        if (cluster != Stops.NONE
                && cluster == stops.clusterOf(end)
                && IntStream.range(0, stops.count()).anyMatch(stop -> stops.clusterOf(stop) != cluster)) {
            throw RequestException.invalid(
                    "/end",
                    "The start and the end are both in the cluster " + RequestException.quote(stops.label(cluster))
                            + ", which would split it; take one of them out of the cluster.");
        }
    }

    private static void requireClusters(Stops stops, IntPredicate isEnd) {
        for (int stop = 0; stop < stops.count(); stop++) {
            if (stops.clusterOf(stop) == Stops.NONE && !isEnd.test(stop)) {
                throw RequestException.invalid(
                        "/stops/" + stop + "/cluster",
                        "The stop " + RequestException.quote(stops.id(stop))
                                + " has no cluster; with a cluster order, give one to every stop but the start and the end.");
            }
        }
    }

    private void requireOrderFits(Stops stops) {
        requireClusters(stops, stop -> stop == start || stop == end);
        requireIn(stops, start, clusterOrder.get(0), "start", "first");
        requireIn(stops, end, clusterOrder.get(clusterOrder.size() - 1), "end", "last");
    }

    private static void requireIn(Stops stops, int stop, int cluster, String field, String place) {
        if (stop != Stops.NONE && stops.clusterOf(stop) != Stops.NONE && stops.clusterOf(stop) != cluster) {
            throw RequestException.invalid(
                    "/" + field,
                    "The " + field + " is in the cluster " + RequestException.quote(stops.labelOf(stop))
                            + "; put that cluster " + place + " in the order.");
        }
    }

    /** The sum of a route's legs; infinite if one is forbidden. */
    public double distance(Costs costs, int[] route) {
        // Compensated, so that decimal costs add up to the decimal that a person expects.
        double sum = 0;
        double lost = 0;
        for (int leg = 0; leg < legCount(route.length); leg++) {
            double cost = costs.cost(route[leg], route[(leg + 1) % route.length]);
            if (cost == Costs.FORBIDDEN) {
                return cost;
            }
            double next = sum + cost;
            lost += sum >= cost ? (sum - next) + cost : (cost - next) + sum;
            sum = next;
        }
        return sum + lost;
    }
}
