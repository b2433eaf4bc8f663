package org.fctsp.solver.proof.exact;

import java.util.stream.IntStream;
import org.fctsp.problem.Costs;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.Score;
import org.fctsp.problem.plan.Timetable;
import org.fctsp.problem.schedule.ScheduleEvaluator;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.network.Reduction;

/** Proves the best plan of a small problem with rules. A path is dropped if a bound shows that it cannot beat the incumbent. */
final class BranchAndBound implements PathEnumeration.Goal {
    /** A set of nodes is the bits of a long. */
    static final int MAX_NODES = 63;

    private final Problem problem;
    private final Reduction reduction;
    private final Incumbent incumbent;
    private final SmallProblem small;
    private final PathEnumeration paths;
    private final ScheduleEvaluator schedule;
    private final int[] path;
    private Score best;

    BranchAndBound(Problem problem, Reduction reduction, Incumbent incumbent, Budget budget) {
        this.problem = problem;
        this.reduction = reduction;
        this.incumbent = incumbent;
        small = new SmallProblem(
                problem,
                problem.vehicle(0),
                IntStream.range(0, reduction.stopNodeCount())
                        .map(reduction::stopAt)
                        .toArray(),
                problem.mayLeaveOut() ? problem.rules()::priority : stop -> 0);
        paths = new PathEnumeration(problem, small, this, budget);
        schedule = paths.schedule;
        path = paths.path;
        best = incumbent.score();
    }

    /** Returns whether it has proven that no plan beats the incumbent. */
    boolean run(long maxSteps) {
        if (small.required == 0) {
            offer(0);
        }
        return paths.run(maxSteps) > 0;
    }

    /** The incumbent places the breaks itself, and no worse. */
    @Override
    public void offer(int count) {
        incumbent.offer(
                count == small.size
                        ? reduction.stopsAlong(path, 0)
                        : IntStream.range(0, count)
                                .map(at -> small.stopOfNode[path[at]])
                                .toArray());
        best = incumbent.score();
    }

    /** The bound on the cost matters only where that on the priority is met, and then every open node is served. */
    @Override
    public boolean mayImprove(long visited, long closed, int node, double cost) {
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
                && new Score(
                                Timetable.round(minLateness),
                                minLeftOut,
                                minCost + problem.vehicle(0).fixedCost())
                        .isBetterThan(best);
    }
}
