package org.fctsp.solver.routes.moves;

import java.util.stream.IntStream;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.routes.insertion.Dice;
import org.fctsp.solver.routes.insertion.Junctions;
import org.fctsp.solver.routes.insertion.Near;
import org.fctsp.solver.routes.insertion.RouteRules;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.WorkingPlan;

/** Christiaens and Vanden Berghe's adjacent string removal: takes a string of clusters, or of stops, out of each of a few near routes. */
final class StringRemoval {
    // The mean count of clusters that a step removes, and its longest string.
    private static final double MEAN_REMOVED = 9.5;
    private static final double MEAN_REMOVED_OF_ONE_ROUTE = 3.2;
    private static final double MEAN_REMOVED_IN_TRADE = 18;
    private static final double MEAN_REMOVED_PATHS = 6.5;
    private static final double MEAN_REMOVED_OF_FEW_PATHS = 2.3;
    private static final double MAX_STRING = 7;
    private static final double MAX_STRING_OF_PATHS = 3.5;
    private static final int MAX_STRING_OF_STOPS = 11;
    private static final int MAX_STRING_IN_TRADE = 4;

    /** The chance that the middle of a string stays. */
    private static final double SPLIT_SHARE = 0.45;

    /** The chance that the part of a split string that stays grows no further. */
    private static final double GAP_END = 0.12;

    private static final int MAX_GAP = 50;

    /** A route of about this many clusters, or more, may give several strings. */
    private static final double LONG_ROUTE = 40;

    /** The chance that a string stays in one piece, as in or-opt. */
    private static final double WHOLE_SHARE = 0.1;

    /** The chance that a cluster with windows or optional stops is put back stop by stop. */
    private static final double DISSOLVED_SHARE = 0.1;

    private static final double DISSOLVED_SHARE_IN_TRADE = 0.85;

    private final WorkingPlan plan;
    private final Model model;
    private final Near near;
    private final Pool pool;
    private final Junctions junctions;
    private final Dice dice;
    private final double nodesPerCluster;
    private final RouteRules rules;

    /** False if a stop that was left out could settle one cluster's place, while the rest of it is tied to other clusters. */
    private final boolean joinsClusters;

    private final long[] ruinedIn;
    private long removal;
    private boolean byCluster;
    private boolean isTrading;

    StringRemoval(WorkingPlan plan, Near near, Pool pool, Junctions junctions, RouteRules rules, Dice dice) {
        this.plan = plan;
        this.near = near;
        this.pool = pool;
        this.junctions = junctions;
        this.dice = dice;
        this.rules = rules;
        model = plan.model();
        nodesPerCluster = IntStream.of(model.clusters())
                .map(model.groups()::size)
                .average()
                .orElse(1);
        joinsClusters = nodesPerCluster == 1 || !model.hasOptional();
        ruinedIn = new long[model.vehicleCount()];
    }

    /** Strings of whole clusters, near the seed. */
    void removeClusters(int seed, boolean trading) {
        isTrading = trading;
        removal++;
        byCluster = true;
        int own = plan.vehicleOf(plan.entry(seed));
        boolean arePaths = nodesPerCluster > 2;
        double maxString = arePaths ? MAX_STRING_OF_PATHS : MAX_STRING;
        double longest = own < 0 ? maxString : Math.min(maxString, plan.size(own) / nodesPerCluster);
        double meanPaths = model.isSmall() ? MEAN_REMOVED_OF_FEW_PATHS : MEAN_REMOVED_PATHS;
        double meanStops =
                trading ? MEAN_REMOVED_IN_TRADE : model.vehicleCount() == 1 ? MEAN_REMOVED_OF_ONE_ROUTE : MEAN_REMOVED;
        int strings = 1 + (int) (dice.next() * (4 * (arePaths ? meanPaths : meanStops) / (1 + longest) - 1));
        int[] neighbours = near.of(seed);
        for (int rank = -1; rank < neighbours.length && strings > 0; rank++) {
            int entry = plan.entry(rank < 0 ? seed : neighbours[rank]);
            int vehicle = plan.vehicleOf(entry);
            if (vehicle >= 0 && (ruinedIn[vehicle] != removal || givesAnother(vehicle))) {
                ruinedIn[vehicle] = removal;
                removeString(entry, 1 + (int) (dice.next() * Math.min(plan.size(vehicle) / nodesPerCluster, longest)));
                strings--;
            }
        }
    }

    private boolean givesAnother(int vehicle) {
        double size = plan.size(vehicle) / nodesPerCluster / LONG_ROUTE;
        return (model.vehicleCount() == 1 || size > 0.5)
                && dice.chance(model.vehicleCount() == 1 ? 0.5 : 0.2 * size * size / (1 + size * size));
    }

    /** Strings of stops, in and beside the seed. */
    void removeStops(int seed, boolean trading) {
        isTrading = trading;
        byCluster = false;
        Groups groups = model.groups();
        int node = groups.first(seed) + dice.below(groups.size(seed));
        int[] mates = near.mates(node);
        for (int strings = 1 + dice.below(3); strings > 0; strings--) {
            if (plan.vehicleOf(node) >= 0) {
                removeString(node, 1 + dice.below(trading ? MAX_STRING_IN_TRADE : MAX_STRING_OF_STOPS));
            }
            int cluster = near.of(seed).length == 0 || dice.chance(0.5)
                    ? seed
                    : near.of(seed)[dice.below(Math.min(4, near.of(seed).length))];
            node = mates.length > 0
                    ? mates[dice.below(mates.length)]
                    : groups.first(cluster) + dice.below(groups.size(cluster));
        }
    }

    private int firstOf(int node) {
        return byCluster ? plan.entry(model.clusterOf(node)) : node;
    }

    private int lastOf(int node) {
        return byCluster ? plan.exit(model.clusterOf(node)) : node;
    }

    private void removeString(int through, int length) {
        int gap = 0;
        if (length > 1 && dice.chance(SPLIT_SHARE)) {
            gap = Math.min(MAX_GAP, 1 + (int) (Math.log(1 - dice.next()) / Math.log(1 - GAP_END)));
        }
        int first = through;
        int last = lastOf(through);
        int span = 1;
        for (int ahead = dice.below(length + gap); ahead > 0 && !model.isEnd(plan.next(last)); ahead--, span++) {
            last = lastOf(plan.next(last));
        }
        for (; span < length + gap && !model.isEnd(plan.previous(first)); span++) {
            first = firstOf(plan.previous(first));
        }
        for (; span < length + gap && !model.isEnd(plan.next(last)); span++) {
            last = lastOf(plan.next(last));
        }
        if (span <= length) {
            take(first, last);
            return;
        }
        int front = lastOf(first);
        int back = firstOf(last);
        for (int more = length - 2, inFront = dice.below(length - 1); more > 0; more--) {
            if (more <= inFront) {
                front = lastOf(plan.next(front));
            } else {
                back = firstOf(plan.previous(back));
            }
        }
        take(first, front);
        take(back, last);
    }

    private void take(int first, int last) {
        junctions.add(plan.previous(first));
        plan.cut(first, last);
        if (first != last
                && ((byCluster && joinsClusters) || model.clusterOf(first) == model.clusterOf(last))
                && dice.chance(WHOLE_SHARE)) {
            boolean turns = model.reverses() && dice.chance(0.5) && rules.mayTurn(first, last);
            if (turns) {
                plan.reverse(first, last);
            }
            pool.add(turns ? last : first, turns ? first : last);
            return;
        }
        for (int from = first; ; ) {
            int cluster = model.clusterOf(from);
            int to = from;
            boolean staysWhole = byCluster && to != last && model.clusterOf(plan.next(to)) == cluster;
            while (staysWhole && to != last && model.clusterOf(plan.next(to)) == cluster) {
                to = plan.next(to);
            }
            if (staysWhole && dice.chance(dissolvedShare(cluster))) {
                for (; from != to; from = plan.next(from)) {
                    pool.add(from, from);
                }
            }
            pool.add(from, to);
            if (to == last) {
                return;
            }
            from = plan.next(to);
        }
    }

    private double dissolvedShare(int cluster) {
        if (isTrading && model.hasOptional(cluster)) {
            return DISSOLVED_SHARE_IN_TRADE;
        }
        return model.hasWindow(cluster) ? DISSOLVED_SHARE : 0;
    }
}
