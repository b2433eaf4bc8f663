package org.fctsp.solver.internal.exact;

import java.util.stream.IntStream;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Problem;
import org.fctsp.problem.Score;
import org.fctsp.problem.Timetable;
import org.fctsp.problem.internal.schedule.ScheduleEvaluator;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.network.Reduction;

/**
 * Proves the best plan of a small problem with rules, by depth-first search in the request's own costs. A path is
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
    private final SmallProblem small;
    private final StopOrder order;
    private final ScheduleEvaluator schedule;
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
        small = new SmallProblem(problem, reduction);
        order = new StopOrder(problem, small.stopOfNode);
        schedule = new ScheduleEvaluator(small.day, small.stopOfNode);
        seen = new DominanceTable(small.size);
        path = new int[small.size];
        best = incumbent.score();
    }

    /** Returns whether it has proven that no plan beats the incumbent. */
    boolean run() {
        if (small.required == 0) {
            offer(0);
        }
        for (int first = 0; first < small.size; first++) {
            long closed = order.closedAfter(0, -1, first);
            if (small.allows(1L << first, closed)) {
                // The way back depends on the first node.
                if (problem.shape().roundTrip()) {
                    seen.clear();
                }
                path[0] = first;
                schedule.resume(0, 0);
                schedule.visit(first, 0);
                goOn(1L << first, closed, 0, 0);
            }
        }
        return stepsLeft > 0;
    }

    /** The schedule has served the path's last node, after so many breaks. Tries to end there, and every way on. */
    private void goOn(long visited, long closed, int breaks, double cost) {
        if (--stepsLeft % BUDGET_INTERVAL == 0) {
            budget.abortIfSpent();
        }
        int count = Long.bitCount(visited);
        int node = path[count - 1];
        double leaves = schedule.time();
        double lateness = schedule.lateness();
        if (!mayImprove(visited, closed, node, cost)
                || !seen.add(visited, breaks * Long.SIZE + node, leaves, lateness, cost)) {
            return;
        }
        if ((small.required & ~visited) == 0 && mayImprove(visited, small.everyNode, node, cost)) {
            offer(count);
        }
        for (int next : small.nearestFirst[node]) {
            long after = order.closedAfter(closed, node, next);
            if ((closed >>> next & 1) == 0
                    && small.costs[node][next] != Costs.FORBIDDEN
                    && small.allows(visited | 1L << next, after)) {
                schedule.resume(leaves, lateness);
                drive(
                        next,
                        small.durations[node][next],
                        visited | 1L << next,
                        after,
                        breaks,
                        cost + small.costs[node][next]);
            }
        }
    }

    /** Goes to the next node with no further break on the way, and then with one more. */
    private void drive(int next, double drive, long visited, long closed, int breaks, double cost) {
        double leaves = schedule.time();
        double lateness = schedule.lateness();
        schedule.visit(next, drive);
        boolean isBreakDue = schedule.time() > schedule.nextBreakOpens(breaks);
        path[Long.bitCount(visited) - 1] = next;
        if (stepsLeft > 0) {
            goOn(visited, closed, breaks, cost);
        }
        if (isBreakDue) {
            schedule.resume(leaves, lateness);
            drive(next, schedule.rest(breaks, drive), visited, closed, breaks + 1, cost);
        }
    }

    /** The incumbent places the breaks itself, and no worse. */
    private void offer(int count) {
        incumbent.offer(
                count == small.size
                        ? reduction.stopsAlong(path, 0)
                        : IntStream.range(0, count)
                                .map(at -> small.stopOfNode[path[at]])
                                .toArray());
        best = incumbent.score();
    }

    /** The bound on the cost matters only where that on the priority is met, and then every open node is served. */
    private boolean mayImprove(long visited, long closed, int node, double cost) {
        long open = small.everyNode & ~closed;
        boolean returns = problem.shape().roundTrip() && (Long.bitCount(visited) > 1 || (open & small.required) != 0);
        double home = returns ? small.quickest[node][path[0]] : 0;
        double minLateness = schedule.lateness() + (returns ? schedule.latenessAt(path[0], home) : 0);
        double minSeconds = 0;
        for (long rest = open & small.required; rest != 0; rest &= rest - 1) {
            int other = Long.numberOfTrailingZeros(rest);
            minLateness += schedule.latenessAt(other, small.quickest[node][other]);
            minSeconds += small.minSeconds[other];
        }
        minLateness += schedule.overtime(Math.max(home, minSeconds));
        long minLeftOut = small.priorityOf(closed & ~visited);
        double minCost = cost;
        long served = 0;
        for (long rest = open; rest != 0; rest &= rest - 1) {
            int other = Long.numberOfTrailingZeros(rest);
            boolean isLost = (small.required >>> other & 1) == 0
                    && (small.cheapestArrival[other] == Costs.FORBIDDEN
                            || Timetable.round(schedule.lateness()
                                            + schedule.latenessAt(other, small.quickest[node][other]))
                                    > best.lateness());
            minLeftOut += isLost ? small.priorities[other] : 0;
            minCost += isLost ? 0 : small.cheapestArrival[other];
            served |= isLost ? 0 : 1L << other;
        }
        if (problem.shape().roundTrip()) {
            minCost += served != 0
                    ? small.cheapestArrival[path[0]]
                    : Long.bitCount(visited) > 1 ? small.costs[node][path[0]] : 0;
        }
        return (minCost != Costs.FORBIDDEN || (served & ~small.required) != 0)
                && new Score(Timetable.round(minLateness), minLeftOut, minCost + problem.fixedCost())
                        .isBetterThan(best);
    }
}
