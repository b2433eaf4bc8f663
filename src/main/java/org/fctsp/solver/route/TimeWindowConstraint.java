package org.fctsp.solver.route;

import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.schedule.ScheduleEvaluator;
import org.fctsp.problem.schedule.ScheduleWalk;
import org.fctsp.solver.route.moves.Move;
import org.fctsp.solver.route.moves.Route;

/**
 * Windows, breaks and the end of the shift, priced by time warp or, in the exact mode, by lateness. The summaries of the
 * stretches form a segment tree over the positions, so that pricing a move takes logarithmic time.
 */
final class TimeWindowConstraint implements Constraint {
    /** In ranking candidates, a second of waiting that cannot be avoided counts as so much of a second's drive. */
    private static final double WAIT_WEIGHT = 0.2;

    private static final double LATE_WEIGHT = 10;

    private final Route route;
    private final LegDurations durations;
    private final ScheduleEvaluator schedule;
    private final ScheduleWalk walk;
    private final boolean isOpenPath;
    private final int width;
    private final int firstLeaf;
    private final double[] tree;
    /** Of the leg that leaves each node. */
    private final double[] seconds;

    private double penaltySeconds;
    /** A walk may stop once it is later than this. */
    private double maxSeconds;

    TimeWindowConstraint(Timing timing, LegDurations durations, Route route) {
        this.route = route;
        this.durations = durations;
        int[] stops = durations.stops();
        schedule = new ScheduleEvaluator(timing.day(), stops);
        walk = new ScheduleWalk(schedule);
        isOpenPath = stops[stops.length - 1] == Stops.NONE;
        width = schedule.summarySize();
        firstLeaf = 2 * Integer.highestOneBit(stops.length);
        tree = new double[2 * firstLeaf * width];
        seconds = new double[stops.length];
    }

    @Override
    public void setExact(boolean exact) {
        schedule.setTimeWarp(!exact);
    }

    @Override
    public void update() {
        for (int i = 0; i < route.relinkedCount(); i++) {
            int node = route.relinked(i);
            seconds[node] = route.serves(node) ? durations.seconds(node, route.successor(node)) : 0;
        }
        int from = route.firstChanged();
        int to = Math.min(route.lastChanged() + 1, route.size() - 1);
        for (int at = from; at <= to; at++) {
            schedule.summarise(tree, (firstLeaf + at) * width, route.node(at), seconds[route.node(at - 1)]);
        }
        for (int low = (firstLeaf + from) / 2, high = (firstLeaf + to) / 2; high > 0; low /= 2, high /= 2) {
            for (int parent = low * width; parent <= high * width; parent += width) {
                schedule.join(tree, parent, 2 * parent, 2 * parent + width);
            }
        }
        depart(Double.POSITIVE_INFINITY);
        pass(1, route.size());
        penaltySeconds = ScheduleEvaluator.round(walk.finish());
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
            if (from < to && to < route.size()) {
                pass(from + 1, to);
            } else {
                for (int at = from, step = from < to ? 1 : -1; at != to && !isTooLate(); at += step) {
                    drive(at, at + step);
                }
            }
            last = to;
        }
        drive(last, move.lastCut() + 1);
        pass(move.lastCut() + 2, route.size());
        return isTooLate() ? Double.MAX_VALUE : finish();
    }

    @Override
    public double rescore() {
        depart(Double.POSITIVE_INFINITY);
        for (int at = 0; at < route.size(); at++) {
            drive(at, at + 1);
        }
        return finish();
    }

    private double finish() {
        return ScheduleEvaluator.round(walk.finish()) * durations.lengthPerSecond();
    }

    private void depart(double newMaxSeconds) {
        walk.depart(route.node(0));
        maxSeconds = newMaxSeconds;
    }

    private boolean isTooLate() {
        return walk.lateness() > maxSeconds;
    }

    private void drive(int fromPosition, int toPosition) {
        int from = route.node(fromPosition);
        int to = route.node(toPosition);
        boolean ends = toPosition == route.size();
        if (isOpenPath && fromPosition == 0 && !ends) {
            walk.beginAt(to);
        } else if (!ends || (!isOpenPath && fromPosition > 0)) {
            walk.visit(to, route.successor(from) == to ? seconds[from] : durations.seconds(from, to), ends);
        }
    }

    /** Goes through a range of positions as they stand. The anchor's is in no summary. */
    private void pass(int from, int to) {
        int end = firstLeaf + Math.min(to + 1, route.size());
        for (int at = firstLeaf + from; at < end && !isTooLate(); ) {
            int level = walk.mayPass()
                    ? Math.min(Integer.numberOfTrailingZeros(at), 31 - Integer.numberOfLeadingZeros(end - at))
                    : -1;
            while (level >= 0 && !walk.pass(tree, (at >> level) * width)) {
                level--;
            }
            if (level < 0) {
                drive(at - firstLeaf - 1, at - firstLeaf);
            }
            at += 1 << Math.max(0, level);
        }
        if (from <= to && to == route.size()) {
            drive(to - 1, to);
        }
    }

    @Override
    public double legPenalty(int from, int to) {
        boolean atAnchor = from == route.node(0) || to == route.node(0);
        double mismatch = atAnchor ? 0 : schedule.mismatch(from, to, durations.seconds(from, to));
        return (mismatch > 0 ? LATE_WEIGHT : -WAIT_WEIGHT) * mismatch * durations.lengthPerSecond();
    }
}
