package org.fctsp.solver.fleet.moves;

import java.util.stream.IntStream;
import org.fctsp.solver.fleet.plan.ClusterPath;
import org.fctsp.solver.fleet.plan.ClusterPaths;
import org.fctsp.solver.fleet.plan.FleetRoute;
import org.fctsp.solver.fleet.plan.FleetTimes;
import org.fctsp.solver.fleet.plan.Prices;
import org.fctsp.solver.fleet.plan.WorkingPlan;
import org.fctsp.solver.paths.EntrySearch;

/** Gives the clusters of a route their best entries and exits, in the order that they have. */
final class Reentry {

    private final WorkingPlan plan;
    private final ClusterPaths paths;
    private final EntrySearch search;
    private final boolean hasTables;
    private final int[] clusters = new int[EntrySearch.MAX_GROUPS];
    private final int[] entries = new int[clusters.length];
    private final int[] exits = new int[clusters.length];

    private final ClusterPath[] route;

    Reentry(WorkingPlan plan, ClusterPaths paths) {
        this.plan = plan;
        this.paths = paths;
        search = new EntrySearch(paths.tables());
        hasTables = IntStream.of(plan.model().clusters()).anyMatch(paths::hasTable);

        route = new ClusterPath[plan.model().clusters().length];
    }

    /** What it could take off the plan's value at most. */
    double maxGain(Prices prices) {
        double gain = 0;
        FleetTimes times = plan.model().times();
        for (int i = 0; hasTables && i < plan.touchedCount(); i++) {
            FleetRoute own = plan.touched(i);
            double shorter = (double) improve(own, false);
            gain += shorter
                    + prices.ofViolation()
                            * (plan.violationOf(own.length()) - plan.violationOf(own.length() - (long) shorter))
                    + (times == null
                            ? 0
                            : prices.ofLateness() * Math.min(own.lateness(), shorter / times.lengthPerSecond()));
        }
        return gain;
    }

    /** Improves the routes that have changed since the last commit. */
    void apply(Prices prices) {
        for (int i = 0; hasTables && i < plan.touchedCount(); i++) {
            FleetRoute own = plan.touched(i);
            ClusterPath[] before = own.toArray();
            System.arraycopy(before, 0, route, 0, before.length);
            long length = own.length();
            double lateness = own.lateness();
            if (improve(own, true) > 0) {
                plan.set(own, route, before.length);
                if ((double) (own.length() - length) + prices.ofLateness() * (own.lateness() - lateness) >= 0) {
                    plan.set(own, before, before.length);
                }
            }
        }
    }

    /** Returns the gain in length. */
    private long improve(FleetRoute own, boolean writes) {
        long gain = 0;
        for (int from = 0, to; from < own.size(); from = Math.max(to, from + 1)) {
            long length = own.leg(from);
            for (to = from; to < own.size() && to - from < clusters.length && isFree(own, to); to++) {
                clusters[to - from] = own.path(to).cluster;
                length += own.path(to).length + own.leg(to + 1);
            }
            long shorter =
                    to == from ? 0 : length - search.shortest(own.before(from), clusters, to - from, own.after(to));
            if (shorter > 0 && writes) {
                search.trace(entries, exits);
                for (int at = from; at < to; at++) {
                    route[at] = paths.between(entries[at - from], exits[at - from]);
                }
            }
            gain += Math.max(0, shorter);
        }
        return gain;
    }

    /** A cluster with windows keeps its path, which may have been ordered for them. */
    private boolean isFree(FleetRoute own, int at) {
        ClusterPath path = own.path(at);
        return paths.isFlexible(path) && !plan.model().hasWindow(path.cluster);
    }
}
