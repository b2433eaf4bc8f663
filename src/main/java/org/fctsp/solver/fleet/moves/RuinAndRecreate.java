package org.fctsp.solver.fleet.moves;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fctsp.solver.Budget;
import org.fctsp.solver.fleet.plan.ClusterPath;
import org.fctsp.solver.fleet.plan.ClusterPaths;
import org.fctsp.solver.fleet.plan.FleetModel;
import org.fctsp.solver.fleet.plan.FleetRoute;
import org.fctsp.solver.fleet.plan.NearClusters;
import org.fctsp.solver.fleet.plan.Prices;
import org.fctsp.solver.fleet.plan.WorkingPlan;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Shuffle;

/** The step of the search, after Christiaens and Vanden Berghe: takes some near clusters out, and puts each back at its best place. */
public final class RuinAndRecreate {
    private static final double TAIL_EXCHANGE_SHARE = 0.4;

    /** Of the clusters near the seed that are not served, or only in part. */
    private static final int MAX_RETRIED = 8;

    private final WorkingPlan plan;
    private final FleetModel model;
    private final NearClusters near;
    private final ClusterPaths paths;
    private final ClusterOrder order;
    private final StringRemoval removal;
    private final TailExchange tails;
    private final Insertion insertion;
    private final StopReinsertion stops;
    private final Reentry reentry;
    private final boolean hasOptional;
    private final boolean movesStops;
    /** About the most that better entries and exits gain after a step. */
    private final double slack;

    private final List<ClusterPath> pool = new ArrayList<>();
    private double[] keys = new double[64];
    private SplittableRandom random = new SplittableRandom(0);

    public RuinAndRecreate(WorkingPlan plan, NearClusters near, ClusterPaths paths) {
        this.plan = plan;
        this.near = near;
        this.paths = paths;
        model = plan.model();
        order = new ClusterOrder(model);
        removal = new StringRemoval(plan, near);
        tails = new TailExchange(plan, near, paths, order);
        insertion = new Insertion(plan, near, paths, order);
        stops = new StopReinsertion(plan);
        reentry = new Reentry(plan, paths);
        slack = IntStream.of(model.clusters()).anyMatch(paths::hasTable) ? near.meanSpacing() : 0;
        hasOptional = model.problem().rules().optional() != null;
        movesStops = IntStream.of(model.clusters()).anyMatch(this::needsOwnOrder);
    }

    /** Whether its table, if it has one, may lack the path that it needs. */
    private boolean needsOwnOrder(int cluster) {
        return model.groups().size(cluster) > 1
                && (!paths.hasTable(cluster) || model.hasWindow(cluster) || model.hasOptionalNodes(cluster));
    }

    public void reset(SplittableRandom newRandom) {
        random = newRandom;
        insertion.reset(newRandom);
    }

    /** Changes the plan round the seed. Returns whether that adds less than the limit to its value; if not, roll it back. */
    public boolean step(int seed, Prices prices, double limit) {
        pool.clear();
        if (movesStops && needsOwnOrder(seed) && plan.vehicleOf(seed) >= 0 && random.nextInt(3) == 0) {
            stops.run(seed, prices, random);
        } else {
            if (hasOptional) {
                forNearest(
                        seed,
                        cluster -> plan.vehicleOf(cluster) == WorkingPlan.UNSERVED && !model.isRequired(cluster),
                        cluster -> pool.add(paths.whole(cluster)));
            }
            if (plan.missing() > 0) {
                IntStream.of(plan.clusters())
                        .filter(this::isMissing)
                        .limit(MAX_RETRIED)
                        .forEach(cluster -> pool.add(paths.whole(cluster)));
            }
            if (random.nextDouble() < TAIL_EXCHANGE_SHARE) {
                tails.apply(seed, random);
            }
            removal.remove(seed, pool, random);
            boolean trades = hasOptional && movesStops;
            if (trades && random.nextBoolean()) {
                forNearest(
                        seed,
                        cluster -> plan.vehicleOf(cluster) >= 0
                                && model.hasOptionalNodes(cluster)
                                && random.nextInt(3) == 0,
                        cluster -> stops.shed(cluster, random));
            }
            sortPool();
            if (!insertPool(prices, limit)) {
                return false;
            }
            if (trades) {
                forNearest(seed, this::isServedInPart, cluster -> stops.run(cluster, prices, random));
            }
        }
        if (plan.rise(prices) - reentry.maxGain(prices) >= limit) {
            return false;
        }
        reentry.apply(prices);
        return plan.rise(prices) < limit;
    }

    /** Inserts every cluster of the part that is not served, by its given path if there is one. */
    public void complete(List<ClusterPath> known, Prices prices, Budget budget) {
        Map<Integer, ClusterPath> byCluster =
                known.stream().collect(Collectors.toMap(path -> path.cluster, path -> path));
        int[] unserved = IntStream.of(plan.clusters())
                .filter(cluster -> plan.vehicleOf(cluster) == WorkingPlan.UNSERVED)
                .toArray();
        Shuffle.range(unserved, 0, unserved.length, random);
        for (boolean required : new boolean[] {true, false}) {
            for (int cluster : unserved) {
                if (model.isRequired(cluster) == required && (required || !budget.isSpent())) {
                    insert(byCluster.getOrDefault(cluster, paths.whole(cluster)), prices);
                }
            }
        }
        reentry.apply(prices);
    }

    private boolean isMissing(int cluster) {
        return plan.vehicleOf(cluster) == WorkingPlan.UNSERVED && model.isRequired(cluster);
    }

    private boolean isServedInPart(int cluster) {
        int vehicle = plan.vehicleOf(cluster);
        return vehicle >= 0
                && plan.route(vehicle).path(plan.positionOf(cluster)).nodes.length
                        < model.groups().size(cluster);
    }

    private void forNearest(int seed, IntPredicate wanted, IntConsumer action) {
        int[] neighbours = near.of(seed);
        for (int rank = -1, left = 1 + random.nextInt(MAX_RETRIED); rank < neighbours.length && left > 0; rank++) {
            int cluster = rank < 0 ? seed : neighbours[rank];
            if (wanted.test(cluster)) {
                action.accept(cluster);
                left--;
            }
        }
    }

    /** The required clusters come first. Among each kind the order is random, or by one of a few measures. */
    private void sortPool() {
        int size = pool.size();
        keys = size > keys.length ? new double[2 * size] : keys;
        int measure = random.nextInt(model.hasWindows() ? 14 : 11);
        for (int i = 0; i < size; i++) {
            Collections.swap(pool, i, random.nextInt(i, size));
            ClusterPath path = pool.get(i);
            double key = keyOf(path, measure);
            int at = i;
            for (;
                    at > 0 && (pool.get(at - 1).isRequired == path.isRequired ? keys[at - 1] < key : path.isRequired);
                    at--) {
                pool.set(at, pool.get(at - 1));
                keys[at] = keys[at - 1];
            }
            pool.set(at, path);
            keys[at] = key;
        }
    }

    /** Gives up, and returns false, once the plan is sure to end above the limit. */
    private boolean insertPool(Prices prices, double limit) {
        double left =
                hasOptional || movesStops ? Double.POSITIVE_INFINITY : limit + slack - plan.rise(prices, pool.size());
        for (int i = 0; i < pool.size() && left >= 0; i++) {
            insert(pool.get(i), prices);
            left -= Math.min(insertion.rise(), Float.MAX_VALUE);
        }
        return left >= 0;
    }

    /** The greatest goes first. */
    private double keyOf(ClusterPath path, int measure) {
        if (measure < 4) {
            return 0;
        }
        if (measure < 8) {
            return path.isRequired
                    ? (path.load.length == 0 ? path.nodes.length : path.load[measure % path.load.length])
                    : (double) path.priority;
        }
        if (measure < 11) {
            return (double) (measure < 10 ? near.fromDepot(path.cluster) : -near.fromDepot(path.cluster));
        }
        return -Objects.requireNonNull(model.times()).latest(path.entry);
    }

    private void insert(ClusterPath path, Prices prices) {
        int cluster = path.cluster;
        if (!movesStops || !needsOwnOrder(cluster)) {
            insertion.insert(path, prices);
            return;
        }
        boolean isPlaced;
        if (model.hasOptionalNodes(cluster)) {
            int choice = random.nextInt(4);
            isPlaced = (choice > 0 && insertion.insert(choice == 1 ? paths.whole(cluster) : path, prices))
                    || insertion.insert(leastOf(path), prices);
        } else {
            isPlaced = insertion.insert(path, prices);
        }
        if (isPlaced) {
            FleetRoute route = plan.route(plan.vehicleOf(cluster));
            if (isServedInPart(cluster)
                    || route.lateness() > 0
                    || plan.violationOf(route.length()) > 0
                    || (route.overload() > 0 && model.hasOptionalNodes(cluster))) {
                stops.run(cluster, prices, random);
            }
        }
    }

    /** The required nodes, or if there are none, any one node. */
    private ClusterPath leastOf(ClusterPath path) {
        Groups groups = model.groups();
        return path.isRequired
                ? paths.requiredPart(path)
                : model.pathOf(new int[] {groups.first(path.cluster) + random.nextInt(groups.size(path.cluster))});
    }
}
