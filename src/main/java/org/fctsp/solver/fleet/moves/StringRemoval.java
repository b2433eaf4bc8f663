package org.fctsp.solver.fleet.moves;

import java.util.List;
import java.util.SplittableRandom;
import org.fctsp.solver.fleet.plan.ClusterPath;
import org.fctsp.solver.fleet.plan.FleetRoute;
import org.fctsp.solver.fleet.plan.NearClusters;
import org.fctsp.solver.fleet.plan.WorkingPlan;

/** Christiaens and Vanden Berghe's adjacent string removal: takes a string of clusters out of each of a few near routes. */
final class StringRemoval {
    private static final double MEAN_REMOVED = 8;
    private static final int MAX_STRING = 8;
    private static final double SPLIT_SHARE = 0.5;

    /** The chance that the part of a split string that stays grows no further. */
    private static final double GAP_END = 0.1;

    private final WorkingPlan plan;
    private final NearClusters near;
    private final long[] ruinedIn;
    private long removal;

    StringRemoval(WorkingPlan plan, NearClusters near) {
        this.plan = plan;
        this.near = near;
        ruinedIn = new long[plan.model().fleet().size()];
    }

    void remove(int seed, List<ClusterPath> removed, SplittableRandom random) {
        removal++;
        int[] neighbours = near.of(seed);
        int own = plan.vehicleOf(seed);
        double longest =
                Math.min(MAX_STRING, own < 0 ? MAX_STRING : plan.route(own).size());
        int strings = 1 + (int) (random.nextDouble() * (4 * MEAN_REMOVED / (1 + longest) - 1));
        for (int rank = -1; rank < neighbours.length && strings > 0; rank++) {
            int cluster = rank < 0 ? seed : neighbours[rank];
            int vehicle = plan.vehicleOf(cluster);
            if (vehicle >= 0 && ruinedIn[vehicle] != removal) {
                ruinedIn[vehicle] = removal;
                FleetRoute route = plan.route(vehicle);
                removeString(
                        route,
                        plan.positionOf(cluster),
                        1 + (int) (random.nextDouble() * Math.min(route.size(), longest)),
                        removed,
                        random);
                strings--;
            }
        }
    }

    private void removeString(
            FleetRoute route, int through, int length, List<ClusterPath> removed, SplittableRandom random) {
        int gap = 0;
        if (length > 1 && length < route.size() && random.nextDouble() < SPLIT_SHARE) {
            do {
                gap++;
            } while (length + gap < route.size() && random.nextDouble() > GAP_END);
        }
        int span = length + gap;
        int from = random.nextInt(Math.max(0, through - span + 1), Math.min(through, route.size() - span) + 1);
        int gapAt = gap == 0 ? from + length : from + random.nextInt(1, length);
        take(route, gapAt + gap, from + span, removed);
        take(route, from, gapAt, removed);
    }

    private void take(FleetRoute route, int from, int to, List<ClusterPath> removed) {
        for (int at = from; at < to; at++) {
            removed.add(route.path(at));
        }
        if (from < to) {
            plan.remove(route, from, to);
        }
    }
}
