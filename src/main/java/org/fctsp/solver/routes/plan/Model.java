package org.fctsp.solver.routes.plan;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Fleet;
import org.fctsp.problem.model.Loads;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.RouteLimit;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.model.Vehicle;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;
import org.fctsp.solver.proof.bound.Asymmetry;
import org.jspecify.annotations.Nullable;

/**
 * A problem as the search for routes sees it. Threads share it.
 *
 * <p>Its visits are the network's nodes, and after those a head and a tail for each vehicle. Any group but a depot is
 * called a cluster here, so a stop that stands alone is a cluster of one.
 */
public final class Model {
    private static final int MAX_SMALL = 160;
    private static final int MAX_SMALL_FLEET = 90;

    private final Problem problem;
    private final Reduction reduction;
    private final Network network;
    private final Groups groups;
    private final int nodeCount;
    private final long forbidden;

    private final int[] clusters;
    private final int[] types;
    private final int typeCount;
    private final boolean reverses;
    private final boolean hasCycles;
    private final boolean hasPaths;
    private final List<RouteLimit> limits;
    private final double[] overheads;
    private final long[] returnLegs;
    private final BitSet withWindows = new BitSet();
    private final BitSet withOptional = new BitSet();
    private final BitSet required = new BitSet();

    // By visit.
    final int[] places;
    final int[] clusterOf;
    final int[] priorities;

    /** By node, and by cluster for its required nodes; null where any vehicle will do. */
    private final @Nullable BitSet[] allowed;

    private final @Nullable BitSet[] allowedForCluster;

    /** Each depot must be a group of its own, and an open route needs the free node. */
    public Model(Problem problem, Reduction reduction, Network network) {
        this.problem = problem;
        this.reduction = reduction;
        this.network = network;
        groups = network.groups();
        nodeCount = network.size();
        forbidden = problem.forbidsLegs() ? Network.FORBIDDEN / (problem.size() + 1) + 2 : Long.MAX_VALUE;

        int vehicles = problem.vehicleCount();
        places = IntStream.range(0, nodeCount + 2 * vehicles).toArray();
        clusterOf = IntStream.of(places)
                .map(visit -> visit < nodeCount ? groups.of(visit) : groups.count())
                .toArray();
        priorities = new int[places.length];
        allowed = new BitSet[nodeCount];
        allowedForCluster = new BitSet[groups.count()];
        BitSet isCluster = new BitSet();
        for (int stop = 0; stop < problem.size(); stop++) {
            if (!problem.isDepot(stop)) {
                isCluster.set(clusterOf[reduction.nodeOf(stop)]);
                note(stop);
            }
        }
        clusters = isCluster.stream().toArray();
        types = problem.fleet().firstAlike();
        reverses = !Asymmetry.isStrong(network, reduction.noRouteLength());
        typeCount = (int) IntStream.of(types).distinct().count();
        hasCycles = IntStream.range(0, vehicles).anyMatch(this::isCycle);
        hasPaths = groups.count() < nodeCount;
        limits = problem.limits();
        overheads = new double[vehicles];
        returnLegs = new long[vehicles];
        IntStream.range(0, vehicles).forEach(this::placeEnds);
    }

    private void note(int stop) {
        int node = reduction.nodeOf(stop);
        int cluster = clusterOf[node];
        priorities[node] = problem.rules().priority(stop);
        (priorities[node] > 0 ? withOptional : required).set(cluster);
        Timing timing = problem.rules().timing();
        if (timing != null && (Double.isFinite(timing.earliest(stop)) || Double.isFinite(timing.latest(stop)))) {
            withWindows.set(cluster);
        }
        Fleet fleet = problem.fleet();
        if (fleet.isPinned(stop)) {
            allowed[node] = common(allowed[node], fleet.vehiclesFor(stop));
            if (priorities[node] == 0) {
                allowedForCluster[cluster] = common(allowedForCluster[cluster], fleet.vehiclesFor(stop));
            }
        }
    }

    private static BitSet common(@Nullable BitSet some, BitSet others) {
        if (some == null || some.equals(others)) {
            return others;
        }
        BitSet both = (BitSet) some.clone();
        both.and(others);
        return both;
    }

    private void placeEnds(int vehicle) {
        Shape shape = vehicle(vehicle).shape();
        int free = Math.max(0, network.freeNode());
        int start = shape.hasStart() ? reduction.nodeOf(shape.start()) : free;
        int end = shape.hasEnd() ? reduction.nodeOf(shape.end()) : free;
        places[head(vehicle)] = shape.roundTrip() && !shape.hasStart() ? end : start;
        places[tail(vehicle)] = shape.roundTrip() && !shape.hasEnd() ? start : end;
        returnLegs[vehicle] = shape.roundTrip() && shape.hasStart() && shape.hasEnd() ? length(end, start) : 0;
        overheads[vehicle] = Math.rint(Math.min(0x1p60, vehicle(vehicle).fixedCost() * reduction.lengthPerCost()));
    }

    public Problem problem() {
        return problem;
    }

    /** Those that some route could break. */
    public List<RouteLimit> limits() {
        return limits;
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

    /** Between two nodes. A forbidden leg is only a little longer than any other, since it is counted apart. */
    public long length(int from, int to) {

        long length = network.length(from, to);
        return from == to ? 0 : length < forbidden ? length : forbidden;
    }

    public boolean isForbidden(long length) {
        return length == forbidden;
    }

    /** Along a space-filling curve, or a first tour. Do not change the array. */
    public int[] clusters() {
        return clusters;
    }

    public int visitCount() {
        return places.length;
    }

    public int vehicleCount() {
        return types.length;
    }

    public Vehicle vehicle(int index) {
        return problem.vehicle(index);
    }

    /** The first vehicle that can take this one's place in any plan. */
    public int type(int vehicle) {
        return types[vehicle];
    }

    /** Whether costs are near enough to symmetric for a reversed stretch to be worth pricing. */
    public boolean reverses() {
        return reverses;
    }

    public int typeCount() {
        return typeCount;
    }

    public int head(int vehicle) {
        return nodeCount + 2 * vehicle;
    }

    public int tail(int vehicle) {
        return nodeCount + 2 * vehicle + 1;
    }

    /** Whether the visit is a head or a tail. */
    public boolean isEnd(int visit) {
        return visit >= nodeCount;
    }

    /** Whether the vehicle's route is a round trip with neither a start nor an end. */
    public boolean isCycle(int vehicle) {
        Shape shape = vehicle(vehicle).shape();
        return shape.roundTrip() && !shape.hasStart() && !shape.hasEnd();
    }

    /** Whether any cluster has more than one node. */
    public boolean hasPaths() {
        return hasPaths;
    }

    /** Whether it gains more from many short runs of small steps than from one long run. */
    public boolean isSmall() {
        return clusters.length <= (vehicleCount() == 1 ? MAX_SMALL : MAX_SMALL_FLEET);
    }

    public boolean hasCycles() {
        return hasCycles;
    }

    public boolean forbidsLegs() {
        return forbidden != Long.MAX_VALUE;
    }

    /** Whether a route with no stops is driven all the same. */
    public boolean drivesEmpty() {
        return !problem.hasFleet();
    }

    /** The node of a visit. That of a cycle's head or tail says nothing. */
    public int place(int visit) {
        return places[visit];
    }

    /** The fixed cost, as a length. */
    public double overhead(int vehicle) {
        return overheads[vehicle];
    }

    /** The length from the end back to the start, on a round trip that has both; else 0. */
    public long returnLeg(int vehicle) {
        return returnLegs[vehicle];
    }

    /** Heads and tails are all in one cluster, after the last. */
    public int clusterOf(int visit) {
        return clusterOf[visit];
    }

    /** 0 for a node that must be served. */
    public int priority(int node) {
        return priorities[node];
    }

    public boolean isRequired(int cluster) {
        return required.get(cluster);
    }

    public boolean hasOptional(int cluster) {
        return withOptional.get(cluster);
    }

    public boolean hasOptional() {
        return !withOptional.isEmpty();
    }

    public boolean hasWindow(int cluster) {
        return withWindows.get(cluster);
    }

    public boolean hasWindows() {
        return !withWindows.isEmpty();
    }

    /** The vehicles that may serve the node, and the required nodes of its cluster; null for any. Do not change the set. */
    public @Nullable BitSet vehiclesFor(int node) {
        BitSet own = allowed[node];
        return priorities[node] == 0 || own == null ? allowedForCluster[clusterOf[node]] : own;
    }

    /** How much of a vehicle each cluster takes: its first kind of load, or else its count of stops. */
    public double[] loads() {
        Loads loads = problem.rules().loads();
        double[] sums = new double[groups.count()];
        for (int stop = 0; stop < problem.size(); stop++) {
            sums[clusterOf[reduction.nodeOf(stop)]] +=
                    loads == null || loads.kinds() == 0 ? 1 : loads.demand(stop, 0) + loads.pickup(stop, 0);
        }
        return sums;
    }

    /** An amount for each node, which sums those of its stops. */
    public long[] byNode(IntToLongFunction ofStop) {
        long[] amounts = new long[nodeCount];
        for (int stop = 0; stop < problem.size(); stop++) {
            amounts[reduction.nodeOf(stop)] += ofStop.applyAsLong(stop);
        }
        return amounts;
    }

    /** The nodes of a route of stops, each once, and without the depots. */
    public int[] nodesOf(int[] stops) {
        return IntStream.of(stops)
                .filter(stop -> !problem.isDepot(stop))
                .map(reduction::nodeOf)
                .distinct()
                .toArray();
    }

    /** The stops of a route of nodes, with the vehicle's ends. */
    public int[] stopsOf(int vehicle, int[] nodes) {
        Shape shape = vehicle(vehicle).shape();
        IntStream.Builder stops = IntStream.builder();
        if (shape.hasStart()) {
            stops.add(shape.start());
        }
        for (int node : nodes) {
            for (int stop = reduction.stopAt(node); stop != Stops.NONE; stop = reduction.nextTwin(stop)) {
                stops.add(stop);
            }
        }
        return (shape.hasEnd() ? stops.add(shape.end()) : stops).build().toArray();
    }
}
