package org.fctsp.solver.fleet.moves;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fctsp.solver.fleet.plan.ClusterPath;
import org.fctsp.solver.fleet.plan.ClusterPaths;
import org.fctsp.solver.fleet.plan.FleetModel;
import org.fctsp.solver.fleet.plan.FleetRoute;
import org.fctsp.solver.fleet.plan.NearClusters;
import org.fctsp.solver.fleet.plan.WorkingPlan;

/** The changes that are too large for ruin and recreate: 2-opt within a route or between two, and a change of vehicles. */
final class TailExchange {
    private static final int NEIGHBOURS = 8;

    private final WorkingPlan plan;
    private final NearClusters near;
    private final ClusterPaths paths;
    private final ClusterOrder order;
    private final boolean hasTypes;
    private final Sequence first;
    private final Sequence second;

    private final class Sequence {
        final ClusterPath[] all = new ClusterPath[plan.model().clusters().length];
        int count;

        Sequence clear() {
            count = 0;
            return this;
        }

        Sequence add(FleetRoute route, int from, int to) {
            for (int at = from; at < to; at++) {
                all[count++] = route.path(at);
            }
            return this;
        }

        Sequence addReversed(FleetRoute route, int from, int to) {
            for (int at = to - 1; at >= from; at--) {
                all[count++] = paths.reversed(route.path(at));
            }
            return this;
        }

        boolean suits(FleetRoute route) {
            return order.allows(route.vehicle, all, count);
        }
    }

    TailExchange(WorkingPlan plan, NearClusters near, ClusterPaths paths, ClusterOrder order) {
        this.plan = plan;
        this.near = near;
        this.paths = paths;
        this.order = order;
        FleetModel model = plan.model();
        hasTypes = IntStream.range(0, model.fleet().size()).anyMatch(vehicle -> model.type(vehicle).index > 0);
        first = new Sequence();
        second = new Sequence();
    }

    /** Joins the cluster to one of its neighbours, or gives some of its route to another vehicle, if the hard rules allow. */
    void apply(int cluster, SplittableRandom random) {
        int[] neighbours = near.of(cluster);
        if (plan.vehicleOf(cluster) < 0 || neighbours.length == 0) {
            return;
        }
        FleetRoute route = plan.route(plan.vehicleOf(cluster));
        int leg = plan.positionOf(cluster) + 1;
        int neighbour = neighbours[random.nextInt(Math.min(NEIGHBOURS, neighbours.length))];
        if (hasTypes && random.nextBoolean()) {
            FleetRoute other = plan.route(plan.vehicles()[random.nextInt(plan.vehicles().length)]);
            swapTails(
                    route, other.size() == 0 && plan.spareCount() > 0 && random.nextBoolean() ? leg - 1 : 0, other, 0);
        } else if (plan.vehicleOf(neighbour) == route.vehicle) {
            reverse(route, leg, plan.positionOf(neighbour) + 1);
        } else if (plan.vehicleOf(neighbour) >= 0) {
            FleetRoute other = plan.route(plan.vehicleOf(neighbour));
            int at = plan.positionOf(neighbour);
            if (random.nextBoolean()) {
                swapTails(route, leg, other, at);
            } else {
                first.clear().add(route, 0, leg).addReversed(other, 0, at + 1);
                second.clear().addReversed(route, leg, route.size()).add(other, at + 1, other.size());
                setBoth(route, other);
            }
        }
    }

    private void reverse(FleetRoute route, int leg, int otherLeg) {
        int from = Math.min(leg, otherLeg);
        int to = Math.max(leg, otherLeg);
        if (first.clear()
                .add(route, 0, from)
                .addReversed(route, from, to)
                .add(route, to, route.size())
                .suits(route)) {
            plan.set(route, first.all, first.count);
        }
    }

    private void swapTails(FleetRoute route, int leg, FleetRoute other, int otherLeg) {
        if (other.vehicle != route.vehicle) {
            first.clear().add(route, 0, leg).add(other, otherLeg, other.size());
            second.clear().add(other, 0, otherLeg).add(route, leg, route.size());
            setBoth(route, other);
        }
    }

    private void setBoth(FleetRoute route, FleetRoute other) {
        if (first.suits(route) && second.suits(other)) {
            plan.set(route, first.all, first.count);
            plan.set(other, second.all, second.count);
        }
    }
}
