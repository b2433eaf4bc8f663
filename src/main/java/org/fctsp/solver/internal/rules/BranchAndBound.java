package org.fctsp.solver.internal.rules;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Problem;
import org.fctsp.problem.Score;
import org.fctsp.problem.Timetable;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.network.Reduction;

/**
 * Proves the best tour of a small problem with rules, by depth-first search in the request's own costs. A path is
 * dropped if a bound shows that it cannot beat the incumbent, or if a better one through the same stops has been seen.
 */
public final class BranchAndBound {
    /** A set of nodes is the bits of a long. */
    private static final int MAX_NODES = 63;

    private static final int BUDGET_INTERVAL = 1024;

    private final Problem problem;
    private final Reduction reduction;
    private final Incumbent incumbent;
    private final Budget budget;
    private final int size;
    private final long everyNode;
    private final StopOrder order;
    private final PathClock clock;
    private final double[][] costs;
    private final int[][] nearestFirst;
    private final double[] cheapestArrival;
    private final DominanceTable seen;
    private final int[] path;
    private long stepsLeft;
    private Score best;

    private BranchAndBound(Problem problem, Reduction reduction, Incumbent incumbent, Budget budget, long maxSteps) {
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
        nearestFirst = new int[size][];
        cheapestArrival = new double[size];
        Arrays.fill(cheapestArrival, size == 1 ? 0 : Costs.FORBIDDEN);
        for (int from = 0; from < size; from++) {
            double[] row = costs[from];
            for (int to = 0; to < size; to++) {
                if (to != from) {
                    row[to] = reduction.ownCost(from, to);
                    cheapestArrival[to] = Math.min(cheapestArrival[to], row[to]);
                }
            }
            nearestFirst[from] = InitialTours.sortedBy(IntStream.range(0, size).toArray(), to -> row[to]);
        }
        clock = new PathClock(problem.rules().timing(), stopOfNode, costs);
        seen = new DominanceTable(size);
        path = new int[size];
    }

    /** Returns whether it has proven that no tour beats the incumbent. */
    public static boolean prove(
            Problem problem, Reduction reduction, Incumbent incumbent, Budget budget, long maxSteps) {
        return reduction.stopNodeCount() <= MAX_NODES
                && new BranchAndBound(problem, reduction, incumbent, budget, maxSteps).run();
    }

    /** The most heap that a proof takes. */
    public static long maxBytes(long stops) {
        return DominanceTable.bytes((int) Math.min(MAX_NODES, stops));
    }

    private boolean run() {
        for (int first = 0; first < size; first++) {
            if (order.allows(0, first)) {
                // The way back depends on the first node.
                if (problem.shape().roundTrip()) {
                    seen.clear();
                }
                path[0] = first;
                visit(1L << first, 0, 0, 0);
            }
        }
        return stepsLeft > 0;
    }

    /** Serves the path's last node, and tries every way on. */
    private void visit(long visited, double arrival, double latenessBefore, double cost) {
        if (--stepsLeft % BUDGET_INTERVAL == 0) {
            budget.abortIfSpent();
        }
        int count = Long.bitCount(visited);
        int node = path[count - 1];
        double lateness = latenessBefore + clock.lateness(node, arrival);
        double leaves = clock.leaves(node, arrival);
        if (!mayImprove(everyNode & ~visited, node, leaves, lateness, cost)) {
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
                    visit(visited | 1L << next, leaves + clock.drive(node, next), lateness, cost + costs[node][next]);
                }
            }
        }
    }

    private boolean mayImprove(long unvisited, int node, double leaves, double lateness, double cost) {
        double minLateness = lateness;
        double minCost = cost;
        for (long rest = unvisited; rest != 0; rest &= rest - 1) {
            int other = Long.numberOfTrailingZeros(rest);
            minLateness += clock.lateness(other, leaves + clock.quickest(node, other));
            minCost += cheapestArrival[other];
        }
        if (problem.shape().roundTrip()) {
            minLateness += size == 1 ? 0 : clock.lateness(path[0], leaves + clock.quickest(node, path[0]));
            minCost += unvisited == 0 ? costs[node][path[0]] : cheapestArrival[path[0]];
        }
        return minCost != Costs.FORBIDDEN && new Score(Timetable.round(minLateness), 0, minCost).isBetterThan(best);
    }
}
