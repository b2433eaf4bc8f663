package org.fctsp.solver.fleet.moves;

import java.util.SplittableRandom;
import org.fctsp.solver.Assertions;
import org.fctsp.solver.fleet.plan.ClusterPath;
import org.fctsp.solver.fleet.plan.ClusterPaths;
import org.fctsp.solver.fleet.plan.FleetModel;
import org.fctsp.solver.fleet.plan.FleetRoute;
import org.fctsp.solver.fleet.plan.NearClusters;
import org.fctsp.solver.fleet.plan.Prices;
import org.fctsp.solver.fleet.plan.RouteClock;
import org.fctsp.solver.fleet.plan.WorkingPlan;
import org.jspecify.annotations.Nullable;

/**
 * Puts a cluster at its best place in any route. It tries the near legs, and every route only if all of those break a limit.
 * Each leg first gets a quick bound, and only the promising ones are priced in full.
 */
final class Insertion {
    private static final double EVERYWHERE_SHARE = 0.3;

    private final WorkingPlan plan;
    private final ClusterPaths paths;
    private final CandidateLegs candidates;
    private final PathChooser chooser;
    private final @Nullable RouteClock clock;
    private final boolean forbidsLegs;
    private final boolean asserts;
    private double[] bounds = {};
    private SplittableRandom random = new SplittableRandom(0);

    // The best place so far.
    private @Nullable FleetRoute bestRoute;
    private ClusterPath bestPath;
    private int bestLeg;
    private double bestRise;
    private double bestLateness;
    private boolean bestIsPenalised;

    Insertion(WorkingPlan plan, NearClusters near, ClusterPaths paths, ClusterOrder order) {
        this.plan = plan;
        this.paths = paths;
        FleetModel model = plan.model();
        bestPath = paths.whole(model.clusters()[0]);
        candidates = new CandidateLegs(plan, near, order, bestPath);
        chooser = new PathChooser(model, paths);
        clock = plan.clock();
        forbidsLegs = model.problem().forbidsLegs();
        asserts = Assertions.areOnFor(model.network().size());
    }

    void reset(SplittableRandom newRandom) {
        random = newRandom;
        candidates.reset(newRandom);
    }

    /** Inserts the path, or another through the same nodes. Returns whether it has found a place. */
    boolean insert(ClusterPath path, Prices prices) {
        boolean usesTable = paths.isFlexible(path);
        ClusterPath other = usesTable
                ? (plan.model().hasWindow(path.cluster) ? path : null)
                : path.nodes.length > 1 ? paths.reversed(path) : null;
        bestRoute = null;
        bestRise = Double.MAX_VALUE;
        candidates.listNear(path, prices);
        for (boolean isNear = true; ; isNear = false) {
            if (bounds.length < candidates.count) {
                bounds = new double[candidates.legs.length];
            }
            int first = usesTable ? boundByTable(path.cluster) : bound(path, other);
            tryInOrder(first, usesTable ? null : path, other, path.cluster, prices);
            if (!isNear || (bestRoute != null && !(bestIsPenalised && random.nextDouble() < EVERYWHERE_SHARE))) {
                return insertAtBest();
            }
            candidates.listOthers(bestRise);
        }
    }

    /** What the last insertion has added to the plan's value. */
    double rise() {
        return bestRise;
    }

    /** Returns the candidate with the least bound, or -1. */
    private int bound(ClusterPath path, @Nullable ClusterPath other) {
        // With no times, a bound is the rise itself, and rules out the routes that charge more.
        boolean isExact = clock == null && !forbidsLegs;
        double least = bestRise;
        int first = -1;
        for (int i = 0; i < candidates.count; i++) {
            double bound = candidates.minPenalty(candidates.vehicles[i]);
            if (bound < (isExact ? least : bestRise)) {
                FleetRoute route = plan.route(candidates.vehicles[i]);
                long detour = route.detour(candidates.legs[i], path);
                bound += (double) (other == null ? detour : Math.min(detour, route.detour(candidates.legs[i], other)))
                        + route.fixedLengthToPay();
                first = bound < least ? i : first;
                least = bound < least ? bound : least;
            }
            bounds[i] = bound;
        }
        return first;
    }

    private int boundByTable(int cluster) {
        for (int i = 0; i < candidates.count; i++) {
            FleetRoute route = plan.route(candidates.vehicles[i]);
            int leg = candidates.legs[i];
            bounds[i] = candidates.minPenalty(route.vehicle)
                    + route.fixedLengthToPay()
                    - (double) route.leg(leg)
                    + chooser.minLength(route.before(leg), cluster, route.after(leg));
        }
        return mostPromising();
    }

    private int mostPromising() {
        int next = -1;
        double least = bestRise;
        for (int i = 0; i < candidates.count; i++) {
            if (bounds[i] < least) {
                least = bounds[i];
                next = i;
            }
        }
        return next;
    }

    /** With no path, each leg gets the table's shortest. */
    private void tryInOrder(
            int first, @Nullable ClusterPath path, @Nullable ClusterPath other, int cluster, Prices prices) {
        for (int next = first; next >= 0; ) {
            FleetRoute route = plan.route(candidates.vehicles[next]);
            int leg = candidates.legs[next];
            ClusterPath own = path != null ? path : chooser.shortest(route.before(leg), cluster, route.after(leg));
            for (int tried = other == null ? 1 : 0; tried < 2; tried++) {
                tryPath(route, leg, tried == 0 && other != null ? other : own, prices);
            }
            boolean isLeast = bestRise <= bounds[next];
            bounds[next] = Double.POSITIVE_INFINITY;
            next = isLeast ? -1 : mostPromising();
        }
    }

    private void tryPath(FleetRoute route, int leg, ClusterPath path, Prices prices) {
        long detour = route.detour(leg, path);
        double length = (double) detour + route.fixedLengthToPay();
        double penalty = candidates.overloadPenalty(route.vehicle);
        if (forbidsLegs) {
            penalty += prices.ofViolation()
                    * (plan.violationOf(route.length() + detour) - plan.violationOf(route.length()));
        }
        double lateness = 0;
        if (clock != null && length + penalty < bestRise) {
            double limit =
                    route.lateness() + (path.isRequired ? (bestRise - length - penalty) / prices.ofLateness() : 0);
            lateness = clock.latenessWith(route, leg, path, limit);
            penalty +=
                    lateness > limit ? Double.POSITIVE_INFINITY : prices.ofLateness() * (lateness - route.lateness());
        }
        if (length + penalty < bestRise && (path.isRequired || penalty <= 0)) {
            bestRise = length + penalty;
            bestRoute = route;
            bestLeg = leg;
            bestPath = path;
            bestLateness = lateness;
            bestIsPenalised = penalty > 0 || route.size() == 0;
        }
    }

    private boolean insertAtBest() {
        FleetRoute route = bestRoute;
        if (route != null) {
            long length = route.length() + (asserts ? route.detour(bestLeg, bestPath) : 0);
            plan.insert(route, bestLeg, bestPath);
            if (asserts) {
                Assertions.requirePredicted("An insertion's length", length, route.length());
                plan.requireLateness(bestLateness, route.lateness());
            }
        }
        return route != null;
    }
}
