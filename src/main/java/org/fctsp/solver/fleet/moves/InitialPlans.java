package org.fctsp.solver.fleet.moves;

import java.util.stream.IntStream;
import org.fctsp.problem.plan.Plan;
import org.fctsp.solver.fleet.plan.ClusterPath;
import org.fctsp.solver.fleet.plan.ClusterPaths;
import org.fctsp.solver.fleet.plan.FleetModel;
import org.fctsp.solver.fleet.plan.FleetPlan;
import org.fctsp.solver.fleet.plan.FleetRoute;
import org.fctsp.solver.fleet.plan.RouteClock;
import org.fctsp.solver.fleet.plan.WorkingPlan;

/** Plans to start a search from. They keep the rules on vehicles and order, and may leave any cluster without a place. */
public final class InitialPlans {
    private final WorkingPlan plan;
    private final FleetModel model;
    private final ClusterPaths paths;
    private final ClusterOrder order;

    public InitialPlans(WorkingPlan plan, ClusterPaths paths) {
        this.plan = plan;
        this.paths = paths;
        model = plan.model();
        order = new ClusterOrder(model);
    }

    /** Next fit: fills one vehicle after another along the network's first tour, with the required stops first. */
    public FleetPlan nextFit() {
        plan.load(WorkingPlan.noRoutes(model.fleet().size()), false);
        int[] sorted = order.sorted(model.clusters());
        FleetRoute route = plan.route(0);
        for (int cluster : sorted) {
            if (model.isRequired(cluster)) {
                route = append(
                        route,
                        model.hasOptionalNodes(cluster)
                                ? paths.requiredPart(paths.whole(cluster))
                                : paths.whole(cluster));
            }
        }
        for (int cluster : sorted) {
            if (!model.isRequired(cluster)) {
                route = append(route, paths.whole(cluster));
            }
        }
        plan.commit();
        return plan.snapshot();
    }

    /** To that route if it fits there, or else to an unused vehicle. Returns the route to go on with. */
    private FleetRoute append(FleetRoute route, ClusterPath path) {
        for (int i = -1; i < plan.spareCount(); i++) {
            FleetRoute own = i < 0 ? route : plan.spare(i);
            if (fitsAtEnd(own, path)) {
                plan.insert(own, own.size(), path);
                return own;
            }
        }
        return route;
    }

    private boolean fitsAtEnd(FleetRoute route, ClusterPath path) {
        RouteClock clock = plan.clock();
        return path.allows(route.vehicle)
                && route.overloadWith(path.load) == 0
                && (clock == null || clock.latenessWith(route, route.size(), path, 0) == 0)
                && order.lastLeg(route, path.cluster) == route.size();
    }

    /** Keeps what it can of the routes: a cluster goes where its first stop is, with any required stops that it lacks. */
    public FleetPlan repaired(Plan given) {
        plan.load(WorkingPlan.noRoutes(model.fleet().size()), false);
        for (int vehicle = 0; vehicle < given.routeCount(); vehicle++) {
            int own = vehicle;
            FleetRoute route = plan.route(vehicle);
            ClusterPath[] kept = model
                    .pathsOf(IntStream.of(given.route(vehicle))
                            .filter(stop -> model.fleet().mayServe(own, stop))
                            .toArray())
                    .stream()
                    .filter(path -> plan.vehicleOf(path.cluster) == WorkingPlan.UNSERVED)
                    .map(this::completed)
                    .filter(path -> path.allows(own))
                    .toArray(ClusterPath[]::new);
            if (order.allows(vehicle, kept, kept.length)) {
                plan.set(route, kept, kept.length);
                continue;
            }
            for (ClusterPath path : kept) {
                int leg = order.lastLeg(route, path.cluster);
                if (leg >= order.firstLeg(route, path.cluster)) {
                    plan.insert(route, leg, path);
                }
            }
        }
        plan.commit();
        return plan.snapshot();
    }

    private ClusterPath completed(ClusterPath path) {
        return model.pathOf(IntStream.concat(
                        IntStream.of(path.nodes),
                        IntStream.of(paths.whole(path.cluster).nodes).filter(node -> model.priority(node) == 0))
                .distinct()
                .toArray());
    }
}
