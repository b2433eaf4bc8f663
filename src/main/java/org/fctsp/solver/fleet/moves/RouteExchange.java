package org.fctsp.solver.fleet.moves;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fctsp.solver.fleet.plan.ClusterPath;
import org.fctsp.solver.fleet.plan.FleetModel;
import org.fctsp.solver.fleet.plan.FleetPlan;
import org.fctsp.solver.fleet.plan.FleetRoute;
import org.fctsp.solver.fleet.plan.NearClusters;
import org.fctsp.solver.fleet.plan.WorkingPlan;

/** Nagata and Kobayashi's selective route exchange: a child takes some near routes of one parent, and the rest from the other. */
public final class RouteExchange {
    private final WorkingPlan plan;
    private final NearClusters near;
    private final int[] donorOf;

    public RouteExchange(WorkingPlan plan, NearClusters near) {
        this.plan = plan;
        this.near = near;
        donorOf = new int[plan.model().groups().count()];
    }

    /** Gives the working plan some routes of the donor. Returns the paths that have lost their place. */
    public List<ClusterPath> apply(FleetPlan donor, SplittableRandom random) {
        List<Integer> chosen = nearRoutes(donor, random);
        double[] overlap = new double[donor.routes().length];
        for (int vehicle : plan.vehicles()) {
            FleetRoute route = plan.route(vehicle);
            int size = route.size();
            for (int at = size - 1; at >= 0; at--) {
                if (chosen.contains(donorOf[route.path(at).cluster])) {
                    plan.remove(route, at, at + 1);
                }
            }
            // An unused vehicle is taken before one that still has most of its route.
            overlap[vehicle] = size == 0 ? 0.4 : 1 - (double) route.size() / size;
        }
        List<ClusterPath> displaced = new ArrayList<>();
        FleetModel model = plan.model();
        for (int vehicle : chosen) {
            int taker = IntStream.of(plan.vehicles())
                    .filter(other -> model.type(other).index == model.type(vehicle).index)
                    .reduce((one, other) -> overlap[other] > overlap[one] ? other : one)
                    .orElseThrow();
            overlap[taker] = -1;
            displaced.addAll(List.of(plan.route(taker).toArray()));
            plan.set(plan.route(taker), donor.routes()[vehicle], donor.routes()[vehicle].length);
        }
        return displaced;
    }

    /** Breadth first from a random cluster, up to half of the routes. */
    private List<Integer> nearRoutes(FleetPlan donor, SplittableRandom random) {
        Arrays.fill(donorOf, WorkingPlan.UNSERVED);
        int used = 0;
        for (int vehicle = 0; vehicle < donor.routes().length; vehicle++) {
            for (ClusterPath path : donor.routes()[vehicle]) {
                donorOf[path.cluster] = vehicle;
            }
            used += donor.routes()[vehicle].length > 0 ? 1 : 0;
        }
        int wanted = 1 + random.nextInt(Math.max(1, used / 2));
        List<Integer> chosen = new ArrayList<>();
        int seed = plan.clusters()[random.nextInt(plan.clusters().length)];
        ArrayDeque<Integer> queue = new ArrayDeque<>(List.of(seed));
        BitSet seen = new BitSet();
        while (!queue.isEmpty() && chosen.size() < wanted) {
            int cluster = queue.remove();
            if (donorOf[cluster] >= 0 && !chosen.contains(donorOf[cluster])) {
                chosen.add(donorOf[cluster]);
            }
            for (int other : near.of(cluster)) {
                if (!seen.get(other)) {
                    seen.set(other);
                    queue.add(other);
                }
            }
        }
        return chosen;
    }
}
