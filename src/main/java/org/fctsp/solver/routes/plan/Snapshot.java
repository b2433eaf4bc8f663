package org.fctsp.solver.routes.plan;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fctsp.problem.plan.Plan;
import org.fctsp.problem.plan.Score;
import org.fctsp.solver.Incumbent;

/**
 * A plan, or a part of one, that does not change.
 *
 * @param routes each vehicle's nodes
 * @param overrun how far it is over the hard limits, in usual excesses; 0 for a plan that can be published
 * @param score with the cost as a length, and the priority that is served as a negative one left out
 */
@SuppressWarnings("ArrayRecordComponent") // Plans are compared by their scores.
public record Snapshot(int[][] routes, double overrun, Score score) {
    public static final int[] NO_NODES = {};

    public static int[][] noRoutes(int vehicles) {
        int[][] routes = new int[vehicles][];
        Arrays.fill(routes, NO_NODES);
        return routes;
    }

    /** {@link Links#OUT} for one that is not served. */
    public static int[] vehicleOfEachCluster(Model model, int[][] routes) {
        int[] vehicles = new int[model.groups().count()];
        Arrays.fill(vehicles, Links.OUT);
        for (int vehicle = 0; vehicle < routes.length; vehicle++) {
            for (int node : routes[vehicle]) {
                vehicles[model.clusterOf(node)] = vehicle;
            }
        }
        return vehicles;
    }

    public boolean isBetterThan(Snapshot other) {
        return overrun == other.overrun ? score.isBetterThan(other.score) : overrun < other.overrun;
    }

    public boolean keepsLimits() {
        return overrun == 0 && score.lateness() == 0;
    }

    public int[] usedVehicles() {
        return IntStream.range(0, routes.length)
                .filter(vehicle -> routes[vehicle].length > 0)
                .toArray();
    }

    public void publish(Model model, Incumbent incumbent) {
        if (overrun == 0 || incumbent.best() == null) {
            incumbent.offer(Plan.of(
                    model.problem(),
                    IntStream.range(0, routes.length)
                            .mapToObj(vehicle -> model.stopsOf(vehicle, routes[vehicle]))
                            .toList()));
        }
    }
}
