package org.fctsp.solver.fleet.plan;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.Stops;
import org.fctsp.problem.schedule.ScheduleEvaluator;
import org.fctsp.problem.schedule.ScheduleWalk;
import org.fctsp.solver.route.LegDurations;

/**
 * Says how late a route is, or would be with other nodes in some of its positions, on one thread. With windows or breaks it
 * passes what stays by Vidal's summaries: of each position, of all up to it, and of all from it on.
 */
public final class RouteClock {
    private static final int OWN = 0;
    private static final int UP_TO = 1;
    private static final int FROM = 2;
    private static final int SUMMARIES = 3;

    private final FleetTimes times;
    private final LegDurations durations;
    private final int width;
    private final double[] scratch;
    private final ScheduleEvaluator[] schedules;
    private final ScheduleWalk[] walks;

    // The walk under way.
    private ScheduleWalk walk;
    private int last;
    private boolean hasBegun;
    private double maxLateness;

    RouteClock(FleetModel model, FleetTimes times) {
        this.times = times;
        durations = times.durations;
        width = times.stops.summarySize();
        scratch = new double[width];
        schedules = IntStream.range(0, model.fleet().size())
                .mapToObj(model::type)
                .distinct()
                .map(type -> new ScheduleEvaluator(times.stops, times.timing.day(type.shift)))
                .toArray(ScheduleEvaluator[]::new);
        walks = Stream.of(schedules).map(ScheduleWalk::new).toArray(ScheduleWalk[]::new);
        walk = walks[0];
    }

    /** Counts lateness itself, or else time warp, which guides better and is zero just when lateness is. */
    void setExact(boolean exact) {
        Stream.of(schedules).forEach(schedule -> schedule.setTimeWarp(!exact));
    }

    double lateness(FleetRoute route) {
        if (route.size() == 0 || !times.mayWait()) {
            return route.size() == 0 ? 0 : overtime(route, route.seconds());
        }
        begin(route, route.size(), Double.POSITIVE_INFINITY);
        return finish(route, route.size());
    }

    /** Worked out stop by stop, for the assertion mode. */
    double rescore(FleetRoute route) {
        if (route.size() == 0 || !times.mayWait()) {
            return lateness(route);
        }
        begin(route, 0, Double.POSITIVE_INFINITY);
        for (int at = 0; at < route.size(); at++) {
            visit(route.path(at).nodes, route.path(at).nodes.length);
        }
        return finish(route, route.size());
    }

    /** No more than the lateness with the path, wherever it goes. */
    public double minLatenessWith(FleetRoute route, ClusterPath path) {
        return Math.max(route.lateness, overtime(route, route.seconds() + path.service));
    }

    /** With the path put into a leg. Once that is sure to exceed the limit, any value above the limit will do. */
    public double latenessWith(FleetRoute route, int leg, ClusterPath path, double limit) {
        if (!times.mayWait()) {
            return overtime(
                    route,
                    route.seconds()
                            - route.legSeconds(leg)
                            + path.seconds
                            + around(route, leg, leg, path.entry, path.exit));
        }
        begin(route, leg, limit);
        pass(path);
        return finish(route, leg);
    }

    /** With so many nodes in place of the path at a position. */
    public double latenessWith(FleetRoute route, int at, int[] nodes, int count, double limit) {
        if (!times.mayWait()) {
            return overtime(
                    route,
                    route.seconds()
                            - route.legSeconds(at)
                            - route.path(at).seconds
                            - route.legSeconds(at + 1)
                            + times.secondsOf(nodes, count)
                            + around(route, at, at + 1, nodes[0], nodes[count - 1]));
        }
        begin(route, at, limit);
        visit(nodes, count);
        return finish(route, at + 1);
    }

    private double around(FleetRoute route, int legIn, int legOut, int entry, int exit) {
        return durations.seconds(route.before(legIn), entry) + durations.seconds(exit, route.after(legOut));
    }

    private double overtime(FleetRoute route, double seconds) {
        ScheduleEvaluator schedule = schedules[route.type.index];
        schedule.restart();
        double overtime = schedule.overtime(seconds);
        return overtime == 0 ? 0 : ScheduleEvaluator.round(overtime);
    }

    /** Walks from the start through so many positions. */
    private void begin(FleetRoute route, int count, double limit) {
        summarise(route);
        maxLateness = limit + ScheduleEvaluator.RESOLUTION;
        walk = walks[route.type.index];
        walk.restart();
        last = route.type.head;
        hasBegun = route.type.start != Stops.NONE;
        if (hasBegun) {
            walk.beginAt(last);
        }
        if (count > 0 && !passes(route, count - 1, UP_TO, count - 1)) {
            for (int at = 0; at < count; at++) {
                passOwn(route, at);
            }
        }
    }

    /** Walks on from a position to the end. */
    private double finish(FleetRoute route, int from) {
        if (from < route.size()) {
            pass(route.path(from));
        }
        for (int at = from + 1; at < route.size() && !isTooLate() && !passes(route, at, FROM, route.size() - 1); at++) {
            passOwn(route, at);
        }
        if (isTooLate()) {
            return Double.MAX_VALUE;
        }
        VehicleType type = route.type;
        if (type.end != Stops.NONE) {
            visit(type.end);
        }
        if (type.returns) {
            walk.visit(type.start, durations.seconds(last, type.start), true);
        }
        return ScheduleEvaluator.round(walk.finish());
    }

    private boolean isTooLate() {
        return walk.lateness() > maxLateness;
    }

    private void passOwn(FleetRoute route, int at) {
        if (!passes(route, at, OWN, at)) {
            visit(route.path(at).nodes, route.path(at).nodes.length);
        }
    }

    private boolean passes(FleetRoute route, int at, int kind, int lastAt) {
        return passes(route.summaries, slot(at, kind), route.path(lastAt).exit);
    }

    private void pass(ClusterPath path) {
        times.stops.summarise(scratch, 0, path.summary, durations.seconds(last, path.entry));
        if (!passes(scratch, 0, path.exit)) {
            visit(path.nodes, path.nodes.length);
        }
    }

    private boolean passes(double[] summaries, int slot, int exit) {
        boolean passed = walk.mayPass() && walk.pass(summaries, slot);
        last = passed ? exit : last;
        hasBegun |= passed;
        return passed;
    }

    private void visit(int[] nodes, int count) {
        for (int i = 0; i < count && !isTooLate(); i++) {
            visit(nodes[i]);
        }
    }

    private void visit(int node) {
        if (hasBegun) {
            walk.visit(node, durations.seconds(last, node), false);
        } else {
            walk.beginAt(node);
        }
        hasBegun = true;
        last = node;
    }

    private int slot(int at, int kind) {
        return (SUMMARIES * at + kind) * width;
    }

    private void summarise(FleetRoute route) {
        int size = route.size();
        if (route.hasSummaries || size == 0) {
            return;
        }
        if (route.summaries.length < slot(size, OWN)) {
            route.summaries = new double[slot(size + size / 2 + 4, OWN)];
        }
        double[] summaries = route.summaries;
        for (int at = 0; at < size; at++) {
            times.stops.summarise(summaries, slot(at, OWN), route.path(at).summary, route.legSeconds(at));
        }
        System.arraycopy(summaries, slot(0, OWN), summaries, slot(0, UP_TO), width);
        System.arraycopy(summaries, slot(size - 1, OWN), summaries, slot(size - 1, FROM), width);
        for (int at = 1, back = size - 2; at < size; at++, back--) {
            times.stops.join(summaries, slot(at, UP_TO), slot(at - 1, UP_TO), slot(at, OWN));
            times.stops.join(summaries, slot(back, FROM), slot(back, OWN), slot(back + 1, FROM));
        }
        route.hasSummaries = true;
    }
}
