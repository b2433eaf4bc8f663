package org.fctsp.solver.proof.exact;

import org.fctsp.problem.Costs;
import org.fctsp.problem.model.Loads;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.schedule.ScheduleEvaluator;
import org.fctsp.solver.Budget;

/** Depth-first search through one vehicle's routes. A path is dropped if a better one through the same stops has been seen. */
final class PathEnumeration {
    private static final int BUDGET_INTERVAL = 1024;

    /** What is being looked for. The schedule has served a path's last node when it is asked. */
    interface Goal {
        /** Whether any way on through the nodes that are not closed is of use. With all closed: whether it is to end here. */
        boolean mayImprove(long visited, long closed, int node, double cost);

        /** Takes the path's first so many nodes as a route. */
        void offer(int count);
    }

    final ScheduleEvaluator schedule;
    final StopOrder order;
    final int[] path;

    private final SmallProblem small;
    private final Goal goal;
    private final Budget budget;

    private final DominanceTable seen;
    private final boolean dropsDominated;
    private long stepsLeft;

    PathEnumeration(Problem problem, SmallProblem small, Goal goal, Budget budget) {
        this.small = small;
        this.goal = goal;
        this.budget = budget;
        order = new StopOrder(problem, small.shape, small.stopOfNode);
        schedule = new ScheduleEvaluator(small.day, small.stopOfNode);
        seen = new DominanceTable(small.size);
        dropsDominated = knowsLimitsOf(problem);
        path = new int[small.size];
    }

    /** Whether each limit goes by the set of stops or by the distance. Under any other, a worse path may be the only one allowed. */
    static boolean knowsLimitsOf(Problem problem) {
        Loads loads = problem.rules().loads();
        return problem.limits().stream().allMatch(limit -> switch (limit) {
            case CAPACITY -> loads == null || !loads.hasPickups();
            case MAX_STOPS, MAX_DISTANCE -> true;
        });
    }

    /** Returns how many of the steps are left. With none, it has not seen every route. */
    long run(long maxSteps) {
        stepsLeft = maxSteps;
        for (int first = 0; first < small.size; first++) {
            long closed = order.closedAfter(0, -1, first);
            if (small.allows(1L << first, closed)) {
                // The way back depends on the first node.
                if (small.shape.roundTrip()) {
                    seen.clear();
                }
                path[0] = first;
                schedule.resume(0, 0);
                schedule.visit(first, 0);
                goOn(1L << first, closed, 0, 0);
            }
        }
        return Math.max(0, stepsLeft);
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
        if (!goal.mayImprove(visited, closed, node, cost)
                || (dropsDominated && !seen.add(visited, breaks * Long.SIZE + node, leaves, lateness, cost))) {
            return;
        }
        if ((small.required & ~visited) == 0 && goal.mayImprove(visited, small.everyNode, node, cost)) {
            goal.offer(count);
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
}
