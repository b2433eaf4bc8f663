package org.fctsp.solver.proof.exact;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.Costs;
import org.fctsp.problem.model.Loads;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.model.Vehicle;
import org.fctsp.problem.schedule.WorkingDay;
import org.jspecify.annotations.Nullable;

/** A problem of at most 63 nodes as tables, in the request's own costs. A set of nodes is the bits of a long. */
final class SmallProblem {
    final int size;
    final int[] stopOfNode;
    final long everyNode;
    final long required;
    final int[] priorities;
    /** Null without deadlines, when times would only keep one path from dominating another. */
    final @Nullable WorkingDay day;

    final double[][] costs;
    final double[][] durations;
    /** By any way, since a matrix may make a detour quicker than the leg. */
    final double[][] quickest;

    final int[][] nearestFirst;
    final double[] cheapestArrival;
    /** The quickest arrival at each node, and its service. */
    final double[] minSeconds;

    private final @Nullable Loads loads;

    final Shape shape;

    private final Vehicle vehicle;
    private final long maxNodes;

    /**
     * The vehicle with some of the stops.
     *
     * @param priority of a stop; 0 if every route must have it
     */
    SmallProblem(Problem problem, Vehicle vehicle, int[] stopOfNode, IntUnaryOperator priority) {
        this.vehicle = vehicle;
        this.stopOfNode = stopOfNode;
        shape = vehicle.shape();
        size = stopOfNode.length;
        everyNode = (1L << size) - 1;
        priorities = IntStream.of(stopOfNode).map(priority).toArray();
        required = IntStream.range(0, size)
                .filter(node -> priorities[node] == 0)
                .mapToLong(node -> 1L << node)
                .sum();
        loads = required == everyNode ? null : problem.rules().loads();
        maxNodes = (long) vehicle.maxStops() + vehicle.ends().length;
        Timing timing = problem.rules().timing();
        day = timing != null && (timing.hasDeadlines() || vehicle.shift().hasDeadlines())
                ? timing.day(vehicle.shift())
                : null;
        costs = new double[size][size];
        durations = new double[size][size];
        nearestFirst = new int[size][];
        cheapestArrival = new double[size];
        minSeconds = new double[size];
        Arrays.fill(cheapestArrival, Costs.FORBIDDEN);
        Arrays.fill(minSeconds, Double.POSITIVE_INFINITY);
        for (int from = 0; from < size; from++) {
            double[] row = costs[from];
            for (int to = 0; to < size; to++) {
                if (to != from) {
                    row[to] = problem.costs().cost(stopOfNode[from], stopOfNode[to]);
                    durations[from][to] = day == null ? 0 : problem.duration(stopOfNode[from], stopOfNode[to]);
                    cheapestArrival[to] = Math.min(cheapestArrival[to], row[to]);
                    minSeconds[to] = Math.min(minSeconds[to], durations[from][to] + service(to));
                }
            }
            nearestFirst[from] = IntStream.range(0, size)
                    .boxed()
                    .sorted(Comparator.comparingDouble(to -> row[to]))
                    .mapToInt(Integer::intValue)
                    .toArray();
        }
        quickest = shortestPaths();
    }

    private double service(int node) {
        return day == null ? 0 : day.service()[stopOfNode[node]];
    }

    /** Floyd and Warshall's method. */
    private double[][] shortestPaths() {
        double[][] shortest = Stream.of(durations).map(double[]::clone).toArray(double[][]::new);
        for (int via = 0; via < size; via++) {
            for (double[] row : shortest) {
                for (int to = 0; to < size; to++) {
                    row[to] = Math.min(row[to], row[via] + service(via) + shortest[via][to]);
                }
            }
        }
        return shortest;
    }

    long priorityOf(long nodes) {
        long sum = 0;
        for (long rest = nodes; rest != 0; rest &= rest - 1) {
            sum += priorities[Long.numberOfTrailingZeros(rest)];
        }
        return sum;
    }

    /** Whether a path through these nodes has passed over no required one, and leaves room for those still to come. */
    boolean allows(long visited, long closed) {
        boolean allowed = (closed & required & ~visited) == 0 && Long.bitCount(visited | required) <= maxNodes;
        for (int kind = 0; allowed && loads != null && kind < loads.kinds(); kind++) {
            double load = 0;
            for (long rest = visited | required; rest != 0; rest &= rest - 1) {
                load += loads.demand(stopOfNode[Long.numberOfTrailingZeros(rest)], kind);
            }
            // The incumbent adds up more exactly, and has the last word.
            allowed = load <= (vehicle.capacity(kind) + Loads.TOLERANCE) * (1 + 1e-14);
        }
        return allowed;
    }
}
