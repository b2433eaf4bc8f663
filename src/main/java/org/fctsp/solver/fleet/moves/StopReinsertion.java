package org.fctsp.solver.fleet.moves;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fctsp.solver.fleet.plan.ClusterPath;
import org.fctsp.solver.fleet.plan.FleetModel;
import org.fctsp.solver.fleet.plan.FleetRoute;
import org.fctsp.solver.fleet.plan.Prices;
import org.fctsp.solver.fleet.plan.RouteClock;
import org.fctsp.solver.fleet.plan.WorkingPlan;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Shuffle;
import org.jspecify.annotations.Nullable;

/** Ruin and recreate within one cluster, which stays in its place: it orders the stops for their windows, and chooses the optional ones. */
final class StopReinsertion {
    private static final int MAX_REMOVED = 12;

    /** Of the nodes that were left out. */
    private static final int MAX_ADDED = 24;

    /** In a long path, times are worked out only for so many places on each side of the shortest. */
    private static final int REACH = 16;

    private final WorkingPlan plan;
    private final FleetModel model;
    private final Network network;
    private final Groups groups;
    private final @Nullable RouteClock clock;
    private final int[] nodes;
    private final int[] pool;
    private final boolean[] isServed;
    private final double[] demand;
    private final double[] added;
    private int count;
    private int poolSize;

    /** Of the route with those nodes in place of its path. */
    private double lateness;

    StopReinsertion(WorkingPlan plan) {
        this.plan = plan;
        model = plan.model();
        network = model.network();
        groups = model.groups();
        clock = plan.clock();
        int largest = IntStream.of(model.clusters()).map(groups::size).max().orElseThrow();
        nodes = new int[largest];
        pool = new int[largest];
        isServed = new boolean[largest];
        demand = new double[model.kinds()];
        added = new double[model.kinds()];
    }

    /** The cluster must be served. If its route breaks a limit, all its optional nodes are taken out first. */
    void run(int cluster, Prices prices, SplittableRandom random) {
        FleetRoute route = plan.route(plan.vehicleOf(cluster));
        int at = plan.positionOf(cluster);
        ClusterPath path = route.path(at);
        ruin(path, route.overload() > 0 || route.lateness() > 0 || plan.violationOf(route.length()) > 0, random);
        addLeftOut(path, route.vehicle, random);
        lateness = clock == null ? 0 : clock.latenessWith(route, at, nodes, count, Double.MAX_VALUE);
        for (int kind = 0; kind < added.length; kind++) {
            added[kind] = -path.load[kind];
            for (int i = 0; i < count; i++) {
                added[kind] += model.demand(nodes[i], kind);
            }
        }
        Shuffle.range(pool, 0, poolSize, random);
        // The required nodes come first. Then, half of the time, the optional ones go by priority.
        boolean byPriority = random.nextBoolean();
        for (int i = 0; i < poolSize; i++) {
            int next = i;
            for (int other = i + 1; other < poolSize && model.priority(pool[next]) > 0; other++) {
                int priority = model.priority(pool[other]);
                next = priority == 0 || (byPriority && priority > model.priority(pool[next])) ? other : next;
            }
            Shuffle.swap(pool, i, next);
            insert(route, at, pool[i], prices);
        }
        if (!Arrays.equals(nodes, 0, count, path.nodes, 0, path.nodes.length)) {
            plan.replace(route, at, model.pathOf(Arrays.copyOf(nodes, count)));
        }
    }

    /** Takes out the optional nodes of a string, to make room for others. */
    void shed(int cluster, SplittableRandom random) {
        FleetRoute route = plan.route(plan.vehicleOf(cluster));
        int at = plan.positionOf(cluster);
        int[] served = route.path(at).nodes;
        int from = random.nextInt(served.length);
        int to = from + 1 + random.nextInt(MAX_REMOVED);
        int[] kept = IntStream.range(0, served.length)
                .filter(i -> i < from || i >= to || model.priority(served[i]) == 0)
                .map(i -> served[i])
                .toArray();
        if (kept.length > 0 && kept.length < served.length) {
            plan.replace(route, at, model.pathOf(kept));
        }
    }

    /** One node always stays, and it is a required one if there is any. */
    private void ruin(ClusterPath path, boolean takesOptional, SplittableRandom random) {
        int size = path.nodes.length;
        int removed = 1 + random.nextInt(Math.min(size, MAX_REMOVED));
        int from = random.nextInt(size - removed + 1);
        int stays = random.nextInt(size);
        while (path.isRequired && model.priority(path.nodes[stays]) > 0) {
            stays = (stays + 1) % size;
        }
        count = 0;
        poolSize = 0;
        for (int i = 0; i < size; i++) {
            int node = path.nodes[i];
            if (i != stays
                    && ((i >= from && i < from + removed)
                            || (takesOptional && size <= MAX_REMOVED + MAX_ADDED && model.priority(node) > 0))) {
                pool[poolSize++] = node;
            } else {
                nodes[count++] = node;
            }
        }
    }

    private void addLeftOut(ClusterPath path, int vehicle, SplittableRandom random) {
        int first = groups.first(path.cluster);
        int size = groups.size(path.cluster);
        Arrays.fill(isServed, 0, size, false);
        for (int node : path.nodes) {
            isServed[node - first] = true;
        }
        for (int i = 0, offset = random.nextInt(size), left = MAX_ADDED; i < size && left > 0; i++) {
            int own = (offset + i) % size;
            if (!isServed[own] && model.mayServe(vehicle, first + own)) {
                pool[poolSize++] = first + own;
                left--;
            }
        }
    }

    /** An optional node goes only where it breaks no limit. */
    private void insert(FleetRoute route, int at, int node, Prices prices) {
        boolean isOptional = model.priority(node) > 0;
        for (int kind = 0; kind < demand.length; kind++) {
            demand[kind] = added[kind] + model.demand(node, kind);
        }
        if (isOptional && route.overloadWith(demand) > route.overloadWith(added)) {
            return;
        }
        int shortest = 0;
        long least = Long.MAX_VALUE;
        for (int place = 0; place <= count; place++) {
            long detour = detour(route, at, place, node);
            shortest = detour < least ? place : shortest;
            least = Math.min(least, detour);
        }
        if (isOptional && plan.violationOf(least + least / 2) > 0) {
            return;
        }
        int place = clock == null ? shortest : placeInTime(route, at, node, shortest, prices, clock);
        if (place >= 0) {
            open(place, node);
            System.arraycopy(demand, 0, added, 0, added.length);
        }
    }

    /** Also sets the lateness. Returns -1 if an optional node has no place. */
    private int placeInTime(FleetRoute route, int at, int node, int shortest, Prices prices, RouteClock times) {
        int best = -1;
        double bestRise = Double.MAX_VALUE;
        double bestLateness = lateness;
        for (int step = 0; step <= 2 * REACH; step++) {
            int place = shortest + (step % 2 == 0 ? step / 2 : -(step + 1) / 2);
            double detour = place < 0 || place > count ? Double.MAX_VALUE : (double) detour(route, at, place, node);
            if (detour < bestRise) {
                double limit = lateness + (model.priority(node) > 0 ? 0 : (bestRise - detour) / prices.ofLateness());
                open(place, node);
                double after = times.latenessWith(route, at, nodes, count, limit);
                System.arraycopy(nodes, place + 1, nodes, place, --count - place);
                if (after <= limit) {
                    best = place;
                    bestRise = detour + prices.ofLateness() * (after - lateness);
                    bestLateness = after;
                }
            }
        }
        lateness = bestLateness;
        return best;
    }

    private long detour(FleetRoute route, int at, int place, int node) {
        int before = place == 0 ? route.before(at) : nodes[place - 1];
        int after = place == count ? route.after(at + 1) : nodes[place];
        return network.length(before, node) + network.length(node, after) - network.length(before, after);
    }

    private void open(int place, int node) {
        System.arraycopy(nodes, place, nodes, place + 1, count++ - place);
        nodes[place] = node;
    }
}
