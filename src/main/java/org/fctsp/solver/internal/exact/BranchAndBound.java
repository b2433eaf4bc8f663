package org.fctsp.solver.internal.exact;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Problem;
import org.fctsp.problem.Score;
import org.fctsp.problem.Timetable;
import org.fctsp.problem.Timing;
import org.fctsp.problem.internal.schedule.ScheduleEvaluator;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.network.Reduction;

/**
 * Proves the best tour of a small problem with rules, by depth-first search in the request's own costs. A path is
 * dropped if a bound shows that it cannot beat the incumbent, or if a better one through the same stops has been seen.
 */
final class BranchAndBound {
    /** A set of nodes is the bits of a long. */
    static final int MAX_NODES = 63;

    private static final int BUDGET_INTERVAL = 1024;

    private final Problem problem;
    private final Reduction reduction;
    private final Incumbent incumbent;
    private final Budget budget;
    private final int size;
    private final long everyNode;
    private final StopOrder order;
    private final ScheduleEvaluator schedule;
    private final double[][] durations;
    /** By any way, since a matrix may make a detour quicker than the leg. */
    private final double[][] quickest;

    private final double[][] costs;
    private final int[][] nearestFirst;
    private final double[] cheapestArrival;
    private final DominanceTable seen;
    private final int[] path;
    private long stepsLeft;
    private Score best;

    BranchAndBound(Problem problem, Reduction reduction, Incumbent incumbent, Budget budget, long maxSteps) {
        this.problem = problem;
        this.reduction = reduction;
        this.incumbent = incumbent;
        this.budget = budget;
        stepsLeft = maxSteps;
        best = incumbent.score();
        size = reduction.stopNodeCount();
        int[] stopOfNode = IntStream.range(0, size).map(reduction::stopAt).toArray();
        everyNode = (1L << size) - 1;
        order = new StopOrder(problem, stopOfNode);
        costs = new double[size][size];
        durations = new double[size][size];
        nearestFirst = new int[size][];
        cheapestArrival = new double[size];
        Timing timing = problem.rules().timing();
        // Without deadlines, times would only keep one path from dominating another.
        boolean timed = timing != null && timing.hasDeadlines();
        Arrays.fill(cheapestArrival, size == 1 ? 0 : Costs.FORBIDDEN);
        for (int from = 0; from < size; from++) {
            double[] row = costs[from];
            for (int to = 0; to < size; to++) {
                if (to != from) {
                    row[to] = reduction.ownCost(from, to);
                    durations[from][to] = timed ? problem.duration(stopOfNode[from], stopOfNode[to]) : 0;
                    cheapestArrival[to] = Math.min(cheapestArrival[to], row[to]);
                }
            }
            nearestFirst[from] = IntStream.range(0, size)
                    .boxed()
                    .sorted(Comparator.comparingDouble(to -> row[to]))
                    .mapToInt(Integer::intValue)
                    .toArray();
        }
        schedule = new ScheduleEvaluator(timed ? timing : null, stopOfNode);
        quickest = shortestPaths(durations, node -> timing == null ? 0 : timing.service(stopOfNode[node]));
        seen = new DominanceTable(size);
        path = new int[size];
    }

    /** Floyd and Warshall's method. */
    private static double[][] shortestPaths(double[][] legs, IntToDoubleFunction stay) {
        double[][] shortest = Stream.of(legs).map(double[]::clone).toArray(double[][]::new);
        for (int via = 0; via < legs.length; via++) {
            double atVia = stay.applyAsDouble(via);
            for (double[] row : shortest) {
                for (int to = 0; to < legs.length; to++) {
                    row[to] = Math.min(row[to], row[via] + atVia + shortest[via][to]);
                }
            }
        }
        return shortest;
    }

    /** Returns whether it has proven that no tour beats the incumbent. */
    boolean run() {
        for (int first = 0; first < size; first++) {
            if (order.allows(0, first)) {
                // The way back depends on the first node.
                if (problem.shape().roundTrip()) {
                    seen.clear();
                }
                path[0] = first;
                schedule.resume(0, 0);
                visit(1L << first, 0, 0);
            }
        }
        return stepsLeft > 0;
    }

    /** Drives to the path's last node, and tries every way on. */
    private void visit(long visited, double drive, double cost) {
        if (--stepsLeft % BUDGET_INTERVAL == 0) {
            budget.abortIfSpent();
        }
        int count = Long.bitCount(visited);
        int node = path[count - 1];
        schedule.visit(node, drive);
        double lateness = schedule.lateness();
        double leaves = schedule.time();
        if (!mayImprove(everyNode & ~visited, node, cost)) {
            return;
        }
        if (count == size) {
            incumbent.offer(reduction.stopsAlong(path, 0));
            best = incumbent.score();
        } else if (seen.add(visited, node, leaves, lateness, cost)) {
            long open = order.openAfter(visited, node);
            for (int next : nearestFirst[node]) {
                if ((open >>> next & 1) != 0
                        && order.allows(visited, next)
                        && costs[node][next] != Costs.FORBIDDEN
                        && stepsLeft > 0) {
                    path[count] = next;
                    schedule.resume(leaves, lateness);
                    visit(visited | 1L << next, durations[node][next], cost + costs[node][next]);
                }
            }
        }
    }

    private boolean mayImprove(long unvisited, int node, double cost) {
        double minLateness = schedule.lateness();
        double minCost = cost;
        for (long rest = unvisited; rest != 0; rest &= rest - 1) {
            int other = Long.numberOfTrailingZeros(rest);
            minLateness += schedule.latenessAt(other, quickest[node][other]);
            minCost += cheapestArrival[other];
        }
        if (problem.shape().roundTrip()) {
            minLateness += size == 1 ? 0 : schedule.latenessAt(path[0], quickest[node][path[0]]);
            minCost += unvisited == 0 ? costs[node][path[0]] : cheapestArrival[path[0]];
        }
        return minCost != Costs.FORBIDDEN && new Score(Timetable.round(minLateness), 0, minCost).isBetterThan(best);
    }
}
