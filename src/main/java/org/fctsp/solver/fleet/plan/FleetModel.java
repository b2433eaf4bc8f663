package org.fctsp.solver.fleet.plan;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Fleet;
import org.fctsp.problem.model.Loads;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.solver.Budget;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;
import org.jspecify.annotations.Nullable;

/**
 * A problem with a fleet, as a network. Threads share it. Its groups are the clusters, the stops that stand alone, and the
 * depots. Here any group but a depot is called a cluster.
 */
public final class FleetModel {
    private final Problem problem;
    private final Fleet fleet;
    private final Reduction reduction;
    private final Network network;
    private final Groups groups;
    private final int[] clusters;
    private final boolean[] isCluster;
    private final int[] priorities;
    private final int[] requiredNodes;

    /** By node; null where any vehicle may serve it. */
    private final @Nullable BitSet[] vehicles;

    private final double[][] demands;
    private final double[] meanDemand;
    private final @Nullable FleetTimes times;
    private final BitSet withWindows = new BitSet();
    private final VehicleType[] types;

    public FleetModel(Problem problem, Fleet fleet, Budget budget) {
        this.problem = problem;
        this.fleet = fleet;
        boolean isLoose = !FleetTimes.mayWait(problem)
                && (problem.rules().timing() == null || problem.rules().timing().durations() == null);
        Problem plain = withDepotsAlone();
        reduction = new Reduction(
                plain,
                stop -> isLoose
                        && plain.stops().clusterOf(stop) != Stops.NONE
                        && problem.rules().priority(stop) == 0,
                budget);
        network = reduction.network(budget);
        groups = network.groups();
        isCluster = new boolean[groups.count()];
        priorities = new int[network.size()];
        requiredNodes = new int[groups.count()];
        vehicles = new BitSet[network.size()];
        Loads loads = problem.rules().loads();
        int kinds = loads == null
                        || fleet.vehicles().stream()
                                .allMatch(vehicle -> vehicle.capacity().isEmpty())
                ? 0
                : loads.kinds();
        demands = new double[kinds][network.size()];
        for (int stop = 0; stop < problem.size(); stop++) {
            int node = reduction.nodeOf(stop);
            isCluster[groups.of(node)] = !fleet.isDepot(stop);
            if (fleet.vehiclesFor(stop).cardinality() < fleet.size()) {
                vehicles[node] = common(vehicles[node], fleet.vehiclesFor(stop));
            }
            priorities[node] = problem.rules().priority(stop);
            requiredNodes[groups.of(node)] += priorities[node] == 0 && reduction.stopAt(node) == stop ? 1 : 0;
            for (int kind = 0; loads != null && kind < kinds; kind++) {
                demands[kind][node] += loads.demand(stop, kind);
            }
        }
        clusters = IntStream.range(0, groups.count())
                .filter(group -> isCluster[group])
                .toArray();
        meanDemand = Stream.of(demands)
                .mapToDouble(byNode ->
                        Math.max(Loads.TOLERANCE, DoubleStream.of(byNode).sum() / Math.max(1, clusters.length)))
                .toArray();
        times = FleetTimes.of(problem, reduction, network);
        for (int node = 0; times != null && node < reduction.stopNodeCount(); node++) {
            if (times.hasWindow(node)) {
                withWindows.set(groups.of(node));
            }
        }
        types = VehicleType.ofEachVehicle(problem, fleet, reduction, network.freeNode(), kinds);
    }

    /** With no rules and no ends. It has a free node if a route may begin or end anywhere. */
    private Problem withDepotsAlone() {
        Stops stops = problem.stops();
        int[] all = IntStream.range(0, stops.count()).toArray();
        if (IntStream.of(all)
                .anyMatch(stop -> fleet.isDepot(stop) && problem.stops().clusterOf(stop) != Stops.NONE)) {
            stops = new Stops(
                    stops.ids(all),
                    IntStream.of(all)
                            .mapToObj(stop ->
                                    fleet.isDepot(stop) ? "" : problem.stops().labelOf(stop))
                            .toList());
        }
        boolean closed = fleet.vehicles().stream()
                .allMatch(vehicle -> vehicle.ends().length == 2
                        || (vehicle.ends().length == 1 && vehicle.shape().roundTrip()));
        return new Problem(stops, problem.costs(), new Shape(Stops.NONE, Stops.NONE, closed, List.of()));
    }

    public Problem problem() {
        return problem;
    }

    public Fleet fleet() {
        return fleet;
    }

    public Reduction reduction() {
        return reduction;
    }

    public Network network() {
        return network;
    }

    public Groups groups() {
        return groups;
    }

    /** Along a space-filling curve, or a first tour. Do not change the array. */
    public int[] clusters() {
        return clusters;
    }

    public boolean isCluster(int group) {
        return isCluster[group];
    }

    /** 0 for a node that must be served. */
    public int priority(int node) {
        return priorities[node];
    }

    public boolean isRequired(int cluster) {
        return requiredNodes[cluster] > 0;
    }

    public boolean hasOptionalNodes(int cluster) {
        return requiredNodes[cluster] < groups.size(cluster);
    }

    /** Of load that some vehicle has a limit on. */
    public int kinds() {
        return demands.length;
    }

    public double demand(int node, int kind) {
        return demands[kind][node];
    }

    /** How far a load is over a vehicle's capacity, in the demands of a mean cluster. */
    public double overload(VehicleType type, int kind, double load) {
        double excess = load - type.capacity[kind];
        return excess > Loads.TOLERANCE ? excess / meanDemand[kind] : 0;
    }

    /** Null if nothing can be late. */
    public @Nullable FleetTimes times() {
        return times;
    }

    public boolean hasWindows() {
        return times != null && times.timing.hasWindows();
    }

    public boolean hasWindow(int cluster) {
        return withWindows.get(cluster);
    }

    public VehicleType type(int vehicle) {
        return types[vehicle];
    }

    public boolean mayServe(int vehicle, int node) {
        BitSet own = vehicles[node];
        return own == null || own.get(vehicle);
    }

    /** Those that may serve all the nodes; null for any. */
    @Nullable
    BitSet vehiclesFor(int[] nodes) {
        BitSet common = null;
        for (int node : nodes) {
            BitSet own = vehicles[node];
            common = own == null ? common : common(common, own);
        }
        return common;
    }

    private static BitSet common(@Nullable BitSet some, BitSet others) {
        if (some == null || some.equals(others)) {
            return others;
        }
        BitSet both = (BitSet) some.clone();
        both.and(others);
        return both;
    }

    /** The nodes are of one cluster. */
    public ClusterPath pathOf(int[] nodes) {
        return new ClusterPath(this, nodes);
    }

    /** The vehicle's stops, with its ends. */
    public int[] stopsOf(int vehicle, ClusterPath[] route) {
        Shape shape = fleet.vehicle(vehicle).shape();
        IntStream.Builder stops = IntStream.builder().add(shape.start());
        for (ClusterPath path : route) {
            for (int node : path.nodes) {
                reduction.stopsAt(node).forEach(stops);
            }
        }
        return stops.add(shape.end()).build().filter(stop -> stop != Stops.NONE).toArray();
    }

    /** A path for each cluster that the stops have, in the order of its first. A path may lack required nodes. */
    public List<ClusterPath> pathsOf(int[] stops) {
        Map<Integer, Set<Integer>> nodesByCluster = new LinkedHashMap<>();
        IntStream.of(stops)
                .map(reduction::nodeOf)
                .filter(node -> isCluster[groups.of(node)])
                .forEach(node -> nodesByCluster
                        .computeIfAbsent(groups.of(node), unused -> new LinkedHashSet<>())
                        .add(node));
        return nodesByCluster.values().stream()
                .map(nodes -> pathOf(nodes.stream().mapToInt(Integer::intValue).toArray()))
                .toList();
    }
}
