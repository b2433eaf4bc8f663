package org.fctsp.solver.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Loads;
import org.fctsp.problem.model.Precedence;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Timing;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;
import org.fctsp.solver.route.moves.Route;
import org.jspecify.annotations.Nullable;

/** A problem with rules, as a network that is read from one fixed node. Threads share it. */
final class Model {
    private final Problem problem;
    private final Reduction reduction;
    private final Network network;
    private final @Nullable LegDurations durations;
    private final boolean selects;
    private final boolean timedByLength;
    private final int[] priorities;
    private final int[] nodeOfStop;
    private final long[] services;
    private final double lengthPerStop;

    Model(Problem problem, Reduction reduction, Network network) {
        this.problem = problem;
        this.reduction = reduction;
        this.network = network;
        Timing timing = problem.rules().timing();
        durations = timing == null ? null : new LegDurations(problem, reduction, network);
        selects = problem.mayLeaveOut();
        timedByLength = timing != null
                && neverWaits(timing)
                && timing.durations() == null
                && problem.rules().precedence() == null;
        priorities = new int[network.size()];
        services = new long[network.size()];
        nodeOfStop = new int[selects ? problem.size() : 0];
        for (int node = 0; selects && node < reduction.stopNodeCount(); node++) {
            priorities[node] = problem.rules().priority(reduction.stopAt(node));
            nodeOfStop[reduction.stopAt(node)] = node;
            if (timing != null && durations != null && timing.hasDeadlines()) {
                services[node] = (long) Math.min(
                        Network.GROUP_PENALTY / 8.0 / network.size(),
                        timing.service(reduction.stopAt(node)) * durations.lengthPerSecond());
            }
        }
        lengthPerStop = !selects
                ? 0
                : meanOrdinaryLeg(
                                IntStream.range(1, network.size())
                                        .mapToLong(node -> network.length(node - 1, node))
                                        .toArray(),
                                0)
                        + LongStream.of(services).average().orElse(0);
    }

    /** Without the longest legs, which may be forbidden, or lead to a far depot. At least 1. */
    static double meanOrdinaryLeg(long[] lengths, long forbidden) {
        return Math.max(
                1,
                LongStream.of(lengths)
                        .sorted()
                        .limit(Math.max(1, lengths.length - 2 - lengths.length / 50 - forbidden))
                        .average()
                        .orElse(1));
    }

    Problem problem() {
        return problem;
    }

    Reduction reduction() {
        return reduction;
    }

    Network network() {
        return network;
    }

    @Nullable
    LegDurations durations() {
        return durations;
    }

    /** Whether the search also chooses which stops to serve. Each stop then has a node of its own. */
    boolean selects() {
        return selects;
    }

    private static boolean neverWaits(Timing timing) {
        return !timing.hasWindows() && timing.shift().breaks().isEmpty();
    }

    /** Whether, of the routes through the same stops, the shortest is also the least late. */
    boolean isTimedByLength() {
        return timedByLength;
    }

    /** 0 for a node that must be served. */
    int priority(int node) {
        return priorities[node];
    }

    /** Of the optional nodes. */
    double meanPriority() {
        return IntStream.of(priorities)
                .filter(priority -> priority > 0)
                .average()
                .orElse(1);
    }

    /** If it selects, and time has a limit: the length that could be driven while the node is served. */
    long service(int node) {
        return services[node];
    }

    /** The price at which a stop of the mean priority is worth about the driving and service that a stop takes. */
    double usualPrice() {
        return lengthPerStop / meanPriority();
    }

    /** The hard rules come first, since they are quicker to refuse a move. */
    List<Constraint> constraints(Route route) {
        List<Constraint> constraints = new ArrayList<>();
        Precedence precedence = problem.rules().precedence();
        if (precedence != null && !precedence.isImplied()) {
            constraints.add(new PrecedenceConstraint(precedence, this, route));
        }

        Timing timing = problem.rules().timing();
        if (timing != null && durations != null && timing.hasDeadlines()) {
            constraints.add(
                    neverWaits(timing)
                            ? new ShiftConstraint(timing, durations, route)
                            : new TimeWindowConstraint(timing, durations, route));
        }
        return constraints;
    }

    /** One for each kind of load. With no stop to leave out, every route has the same load. */
    List<Constraint> capacities(Route route) {
        Loads loads = problem.rules().loads();
        return !selects || loads == null || !loads.hasCapacity()
                ? List.of()
                : IntStream.range(0, loads.kinds())
                        .<Constraint>mapToObj(kind ->
                                new LoadConstraint(demands(loads, kind), loads.capacity(kind), lengthPerStop, route))
                        .toList();
    }

    private double[] demands(Loads loads, int kind) {
        return IntStream.range(0, network.size())
                .map(reduction::stopAt)
                .mapToDouble(stop -> stop == Stops.NONE ? 0 : loads.demand(stop, kind))
                .toArray();
    }

    /** The tour's nodes, from the anchor: the node at which the cycle is cut to make a tour. */
    int[] toNodes(int[] tour) {
        int[] cycle = selects
                ? IntStream.concat(
                                IntStream.of(tour).map(stop -> nodeOfStop[stop]),
                                IntStream.of(network.freeNode()).filter(node -> node >= 0))
                        .toArray()
                : reduction.toCycle(tour);
        return isAnchoredAtLast() ? rotated(cycle, cycle.length - 1) : cycle;
    }

    private boolean isAnchoredAtLast() {
        return network.freeNode() >= 0
                || (problem.shape().hasEnd() && !problem.shape().hasStart());
    }

    /** Whether a round trip has neither a start nor an end, so that the search must also choose its first cluster. */
    boolean hasFreeAnchor() {
        return !isAnchoredAtLast() && !problem.shape().hasStart();
    }

    int[] toTour(int[] nodes) {
        int first = isAnchoredAtLast() ? 1 % nodes.length : hasFreeAnchor() ? firstOfFreeTour(nodes) : 0;
        return selects
                ? IntStream.of(rotated(nodes, first))
                        .map(reduction::stopAt)
                        .filter(stop -> stop != Stops.NONE)
                        .toArray()
                : reduction.stopsAlong(nodes, first);
    }

    /** Where the first group in a fixed order begins, or else the anchor's, which may run over the end of the array. */
    private int firstOfFreeTour(int[] nodes) {
        Groups groups = network.groups();
        int group = groups.of(
                problem.shape().isOrdered() ? IntStream.of(nodes).min().orElseThrow() : nodes[0]);
        return IntStream.range(0, nodes.length)
                .filter(at ->
                        groups.of(nodes[at]) == group && groups.of(nodes[(at == 0 ? nodes.length : at) - 1]) != group)
                .findFirst()
                .orElse(0);
    }

    static int[] rotated(int[] tour, int first) {
        int[] turned = Arrays.copyOfRange(tour, first, first + tour.length);
        System.arraycopy(tour, 0, turned, tour.length - first, first);
        return turned;
    }
}
