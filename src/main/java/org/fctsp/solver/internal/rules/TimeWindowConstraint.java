package org.fctsp.solver.internal.rules;

import static org.fctsp.problem.internal.schedule.ScheduleEvaluator.SUMMARY_SIZE;

import org.fctsp.problem.Timing;
import org.fctsp.problem.internal.schedule.ScheduleEvaluator;
import org.fctsp.solver.internal.moves.Move;
import org.fctsp.solver.internal.moves.Route;

/**
 * Time windows, priced by time warp or, in the exact mode, by lateness. The summaries of the stretches form a segment
 * tree over the positions, so that pricing a move takes logarithmic time.
 */
final class TimeWindowConstraint implements Constraint {
    /** In ranking candidates, a second of waiting that cannot be avoided counts as so much of a second's drive. */
    private static final double WAIT_WEIGHT = 0.2;

    private static final double LATE_WEIGHT = 10;

    private final Route route;
    private final LegDurations durations;
    private final ScheduleEvaluator schedule;
    private final int firstLeaf;
    private final double[] tree;
    private double penaltySeconds;
    /** A walk may stop once it is later than this. */
    private double maxSeconds;

    TimeWindowConstraint(Timing timing, LegDurations durations, Route route) {
        this.route = route;
        this.durations = durations;
        schedule = new ScheduleEvaluator(timing, durations.stops());
        firstLeaf = 2 * Integer.highestOneBit(durations.stops().length + 1);
        tree = new double[2 * firstLeaf * SUMMARY_SIZE];
    }

    @Override
    public void setExact(boolean exact) {
        schedule.setTimeWarp(!exact);
    }

    @Override
    public void update(int from, int to) {
        for (int at = from; at <= to + 1; at++) {
            schedule.summarise(tree, (firstLeaf + at) * SUMMARY_SIZE, route.node(at), seconds(at - 1, at));
        }
        for (int low = (firstLeaf + from) / 2, high = (firstLeaf + to + 1) / 2; high > 0; low /= 2, high /= 2) {
            for (int parent = low * SUMMARY_SIZE; parent <= high * SUMMARY_SIZE; parent += SUMMARY_SIZE) {
                ScheduleEvaluator.join(tree, parent, 2 * parent, 2 * parent + SUMMARY_SIZE);
            }
        }
        depart(Double.POSITIVE_INFINITY);
        pass(1, route.size());
        penaltySeconds = ScheduleEvaluator.round(schedule.lateness());
    }

    @Override
    public double penalty() {
        return penaltySeconds * durations.lengthPerSecond();
    }

    @Override
    public double penaltyAfter(Move move, double limit) {
        depart(limit / durations.lengthPerSecond() + ScheduleEvaluator.RESOLUTION);
        pass(1, move.firstCut());
        int last = move.firstCut();
        for (int stretch = 0; stretch < move.stretchCount() && !isTooLate(); stretch++) {
            int from = move.from(stretch);
            int to = move.to(stretch);
            drive(last, from);
            pass(from + 1, to);
            for (int at = from; at > to && !isTooLate(); at--) {
                drive(at, at - 1);
            }
            last = to;
        }
        drive(last, move.lastCut() + 1);
        pass(move.lastCut() + 2, route.size());
        return isTooLate() ? Double.MAX_VALUE : walkedPenalty();
    }

    @Override
    public double rescore() {
        depart(Double.POSITIVE_INFINITY);
        for (int at = 0; at < route.size(); at++) {
            drive(at, at + 1);
        }
        return walkedPenalty();
    }

    private double walkedPenalty() {
        return ScheduleEvaluator.round(schedule.lateness()) * durations.lengthPerSecond();
    }

    /** No order can change the lateness at the anchor, so that is left out. */
    private void depart(double newMaxSeconds) {
        schedule.resume(0, 0);
        schedule.visit(route.node(0), 0);
        schedule.resume(schedule.time(), 0);
        maxSeconds = newMaxSeconds;
    }

    private boolean isTooLate() {
        return schedule.lateness() > maxSeconds;
    }

    private double seconds(int fromPosition, int toPosition) {
        return durations.seconds(route.node(fromPosition), route.node(toPosition));
    }

    private void drive(int fromPosition, int toPosition) {
        schedule.visit(route.node(toPosition), seconds(fromPosition, toPosition));
    }

    /** Goes through a range of positions as they stand. */
    private void pass(int from, int to) {
        for (int at = firstLeaf + from, end = firstLeaf + to + 1; at < end && !isTooLate(); ) {
            int level = Math.min(Integer.numberOfTrailingZeros(at), 31 - Integer.numberOfLeadingZeros(end - at));
            while (level >= 0 && !schedule.pass(tree, (at >> level) * SUMMARY_SIZE)) {
                level--;
            }
            if (level < 0) {
                drive(at - firstLeaf - 1, at - firstLeaf);
            }
            at += 1 << Math.max(0, level);
        }
    }

    @Override
    public double legPenalty(int from, int to) {
        boolean atAnchor = from == route.node(0) || to == route.node(0);
        double mismatch = atAnchor ? 0 : schedule.mismatch(from, to, durations.seconds(from, to));
        return (mismatch > 0 ? LATE_WEIGHT : -WAIT_WEIGHT) * mismatch * durations.lengthPerSecond();
    }
}
