package org.fctsp.solver.network;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Metric;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.plan.TourRepair;
import org.fctsp.solver.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The one place where a problem of any shape becomes a cycle through groups of nodes, and a cycle becomes a tour.
 *
 * <p>Nodes are numbered along a first tour. A start or an end is a group of its own, linked to the rest of its
 * cluster. An open path gets a free node that closes it. A cluster order links all the groups. Stops of one cluster at
 * one address share a node.
 */
public final class Reduction {
    /**
     * Under rounded metrics, going by a stop at the same address can save a unit, so small problems do not merge such
     * stops.
     */
    private static final int MAX_STOPS_WITH_ROUNDED_TWINS = 2000;

    private final Problem problem;
    private final @Nullable Points stopPoints;
    private final IntPredicate mayMerge;
    private final int[] firstTour;
    private final int[] nodeOfStop;
    private final int[] nextTwin;
    private int[] stopOfNode = {};
    private int freeNode = -1;
    private boolean lossless = true;
    private double lengthPerCost = 1;
    private @Nullable MatrixScale matrixScale;

    private record Address(int cluster, double x, double y) {}

    /** Does no more than find the first tour, so that it can be published before {@link #network} is built. */
    public Reduction(Problem problem, Budget budget) {
        this(problem, stop -> true, budget);
    }

    /** Only the stops that pass the test may share a node. */
    public Reduction(Problem problem, IntPredicate mayMerge, Budget budget) {
        this.problem = problem;
        this.mayMerge = mayMerge;
        stopPoints = problem.costs() instanceof Coordinates coordinates ? Points.of(coordinates, problem.size()) : null;
        budget.abortIfSpent();
        firstTour = TourRepair.repair(
                problem, stopPoints == null ? nearestFirst(budget) : HilbertCurve.order(stopPoints, budget));
        nodeOfStop = new int[problem.size()];
        nextTwin = new int[problem.size()];
    }

    /** A rough tour that keeps every rule, but may use forbidden legs. */
    public int[] firstTour() {
        return firstTour.clone();
    }

    /** Whether the cheapest cycle is sure to be the cheapest tour. */
    public boolean isLossless() {
        return lossless;
    }

    /** Builds the network. Call it before any conversion. */
    public Network network(Budget budget) {
        return network(Double.POSITIVE_INFINITY, budget);
    }

    /**
     * A network whose lengths are accurate for every tour that costs no more than the given one. Its nodes are always
     * the same.
     */
    public Network network(double tourCost, Budget budget) {
        assignNodes(budget);
        Groups groups = groups();
        if (stopPoints != null) {
            Points points = stopPoints.select(stopOfNode);
            lengthPerCost = Scale.of(points);
            return Network.of(groups, freeNode, points, lengthPerCost, budget);
        }
        CostMatrix matrix = (CostMatrix) problem.costs();
        MatrixScale scale = new MatrixScale(matrix, tourCost);
        matrixScale = scale;
        lengthPerCost = scale.factor();
        int[] stops = stopOfNode;
        Network.Lengths lengths = (from, to) -> scale.length(matrix.cost(stops[from], stops[to]));
        return Network.of(groups, freeNode, !matrix.isSymmetric(), lengths, budget);
    }

    /** Whether a tour of this cost allows a much finer network than the last one built. */
    public boolean isTooCoarseFor(double tourCost) {
        return matrixScale != null && matrixScale.isTooCoarseFor(tourCost);
    }

    /** The length from which a leg is forbidden, or so costly that it stands for "no route". */
    public long noRouteLength() {
        return matrixScale == null ? Long.MAX_VALUE : matrixScale.noRouteLength();
    }

    /** The length that the last network gives to a unit of cost, on any leg but a huge one. */
    public double lengthPerCost() {
        return lengthPerCost;
    }

    /** How many nodes have stops. They come before the free one. */
    public int stopNodeCount() {
        return stopOfNode.length;
    }

    /** The first of the stops at a node; {@link Stops#NONE} for the free one. */
    public int stopAt(int node) {
        return node == freeNode ? Stops.NONE : stopOfNode[node];
    }

    /** The next stop at the same node; {@link Stops#NONE} after the last. */
    public int nextTwin(int stop) {
        return nextTwin[stop];
    }

    public int nodeOf(int stop) {
        return nodeOfStop[stop];
    }

    /** The cost of a leg between two nodes, as the request has it. */
    public double ownCost(int from, int to) {
        return from == freeNode || to == freeNode ? 0 : problem.costs().cost(stopOfNode[from], stopOfNode[to]);
    }

    /** The cycle of a tour that keeps the rules. */
    public int[] toCycle(int[] tour) {
        int[] cycle = new int[stopOfNode.length + (freeNode < 0 ? 0 : 1)];
        int count = 0;
        for (int stop : tour) {
            if (stopOfNode[nodeOfStop[stop]] == stop) {
                cycle[count++] = nodeOfStop[stop];
            }
        }
        if (freeNode >= 0) {
            cycle[count] = freeNode;
        }
        return cycle;
    }

    /** The tour of a cycle that pays the least penalty. */
    public int[] toTour(int[] eitherWay, Groups groups) {
        int[] cycle = groups.alongLinks(eitherWay);
        int size = cycle.length;

        // The last group holds the free node or the end, if there is one; else any boundary but the start's will do.
        boolean cutAfterLast = freeNode >= 0 || problem.shape().hasEnd();
        int at = 0;
        for (int i = 0; i < size; i++) {
            int group = groups.of(cycle[i]);
            int before = groups.of(cycle[(i + size - 1) % size]);
            if (group != before && (cutAfterLast ? before == groups.count() - 1 : group == 0)) {
                at = i;
                break;
            }
        }
        return stopsAlong(cycle, at);
    }

    /** Every stop, by its node's place in the cycle, from the given position. The free node may only come last. */
    public int[] stopsAlong(int[] cycle, int first) {
        int[] tour = new int[problem.size()];
        for (int count = 0, at = first; count < tour.length; at = (at + 1) % cycle.length) {
            for (int stop = stopOfNode[cycle[at]]; stop != Stops.NONE; stop = nextTwin[stop]) {
                tour[count++] = stop;
            }
        }
        return tour;
    }

    private int[] nearestFirst(Budget budget) {
        Stops stops = problem.stops();
        int[] order = TourRepair.repair(problem, new int[0]);
        for (int i = 1; i < order.length; i++) {
            budget.abortIfSpent();
            int cluster = stops.clusterOf(order[i - 1]);
            int nearest = i;
            boolean staying = false;
            for (int j = i; j < order.length; j++) {
                boolean stays = cluster != Stops.NONE && stops.clusterOf(order[j]) == cluster;
                if (stays == staying
                        ? problem.costs().cost(order[i - 1], order[j])
                                < problem.costs().cost(order[i - 1], order[nearest])
                        : stays) {
                    nearest = j;
                    staying = stays;
                }
            }
            int chosen = order[nearest];
            order[nearest] = order[i];
            order[i] = chosen;
        }
        return order;
    }

    private void assignNodes(Budget budget) {
        Map<Address, Integer> firstAtAddress = new HashMap<>();
        Arrays.fill(nextTwin, Stops.NONE);
        boolean merges = problem.costs() instanceof Coordinates places && mergesTwins(places.metric());
        int[] stops = new int[firstTour.length];
        int count = 0;
        for (int i = 0; i < firstTour.length; i++) {
            if (i % 1024 == 0) {
                budget.abortIfSpent();
            }
            int stop = firstTour[i];
            Integer twin = null;
            if (problem.costs() instanceof Coordinates at && !isPinned(stop) && merges && mayMerge.test(stop)) {
                twin = firstAtAddress.putIfAbsent(
                        new Address(problem.stops().clusterOf(stop), at.x(stop), at.y(stop)), stop);
                lossless &= twin == null || !twinsCanSave(at.metric());
            }
            if (twin == null) {
                nodeOfStop[stop] = count;
                stops[count++] = stop;
            } else {
                nodeOfStop[stop] = nodeOfStop[twin];
                nextTwin[stop] = nextTwin[twin];
                nextTwin[twin] = stop;
            }
        }
        stopOfNode = Arrays.copyOf(stops, count);
        freeNode = problem.shape().roundTrip() ? -1 : count;
    }

    private boolean mergesTwins(Metric metric) {
        // Stops at one address may be due at different times, or not all be served.
        return !problem.hasDeadlines()
                && problem.limits().isEmpty()
                && !problem.mayLeaveOut()
                && (!twinsCanSave(metric) || problem.size() > MAX_STOPS_WITH_ROUNDED_TWINS);
    }

    /**
     * EUC_2D and FLOOR_2D may round down. GEO and GEOM charge a unit for the leg between two stops at one address, which a detour
     * does not pay.
     */
    private static boolean twinsCanSave(Metric metric) {
        return metric == Metric.EUC_2D || metric == Metric.FLOOR_2D || metric == Metric.GEO || metric == Metric.GEOM;
    }

    private boolean isPinned(int stop) {
        return stop == problem.shape().start() || stop == problem.shape().end();
    }

    private Groups groups() {
        Shape shape = problem.shape();
        int[] groupOfNode = new int[stopOfNode.length + (freeNode < 0 ? 0 : 1)];
        boolean[] linked = new boolean[groupOfNode.length];
        int group = 0;
        for (int node = 1; node < stopOfNode.length; node++) {
            int before = stopOfNode[node - 1];
            int stop = stopOfNode[node];
            int cluster = problem.stops().clusterOf(stop);
            boolean oneCluster =
                    cluster != Stops.NONE && cluster == problem.stops().clusterOf(before);
            if (!oneCluster || isPinned(before) || isPinned(stop)) {
                linked[group++] = oneCluster || shape.isOrdered();
            }
            groupOfNode[node] = group;
        }
        if (freeNode >= 0) {
            linked[group++] = shape.hasEnd() || shape.isOrdered();
            groupOfNode[freeNode] = group;
            linked[group] = shape.hasStart() || shape.isOrdered();
        } else {
            linked[group] = (shape.hasStart() && shape.hasEnd()) || shape.isOrdered();
        }
        return new Groups(groupOfNode, Arrays.copyOf(linked, group + 1));
    }
}
