package org.fctsp.solver.routes.limits;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.model.Shift;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.plan.Timetable;
import org.fctsp.problem.schedule.ScheduleSteps;
import org.fctsp.problem.schedule.StopHours;
import org.fctsp.solver.routes.plan.Chain;
import org.fctsp.solver.routes.plan.Detour;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.Resource;
import org.fctsp.solver.routes.plan.WorkingPlan;
import org.jspecify.annotations.Nullable;

/**
 * Windows, breaks and the end of the shift. Up to each visit it keeps when the vehicle leaves, and from each visit on
 * when it must arrive, both for each count of breaks taken. So a route that is on time is told exactly, in constant time.
 *
 * <p>A late one is priced by time warp (Nagata, Bräysy and Dullaert), which charges a delay once, and so guides better
 * than lateness does. An {@linkplain WorkingPlan#isExact exact} plan counts lateness itself, by a walk along the route.
 */
final class Schedule implements Resource {
    /** An exact plan's walk gives way to time warp after so many visits. */
    private static final int MAX_WALK = 150;

    private final WorkingPlan plan;
    private final Model model;
    private final LegTimes legTimes;
    private final ScheduleSteps[] steps;
    private final int width;
    private final double[] forwards;
    private final double[] backwards;
    private final double[] state;
    private final int free;

    private Schedule(WorkingPlan plan, Timing timing) {
        this.plan = plan;
        model = plan.model();
        legTimes = new LegTimes(model);
        free = model.network().freeNode();
        int vehicles = model.vehicleCount();
        // After the visits, each vehicle has one more for its return from an end.
        int[] stops = new int[model.visitCount() + vehicles];
        BitSet returns = new BitSet();
        Arrays.setAll(
                stops,
                visit -> visit < model.visitCount()
                        ? model.reduction().stopAt(model.place(visit))
                        : model.vehicle(visit - model.visitCount()).shape().start());
        returns.set(model.visitCount(), stops.length);
        IntStream.range(0, vehicles)
                .forEach(vehicle -> returns.set(
                        model.tail(vehicle), !model.vehicle(vehicle).shape().hasEnd()));
        StopHours hours = new StopHours(timing.day(Shift.from(timing.departure())), stops, returns);
        steps = new ScheduleSteps[vehicles];
        Arrays.setAll(
                steps,
                vehicle -> model.type(vehicle) < vehicle
                        ? steps[model.type(vehicle)]
                        : new ScheduleSteps(
                                hours, timing.day(model.vehicle(vehicle).shift())));
        width = Stream.of(steps).mapToInt(ScheduleSteps::stateSize).max().orElseThrow();
        forwards = new double[width * model.visitCount()];
        backwards = new double[forwards.length];
        state = new double[width];
    }

    /** Null if nothing can be late. */
    static @Nullable Timing deadlinesOf(Model model) {
        Timing timing = model.problem().rules().timing();
        return model.problem().hasDeadlines() ? timing : null;
    }

    static void addTo(List<Resource> all, WorkingPlan plan) {
        Timing timing = deadlinesOf(plan.model());
        if (timing != null && !ShiftEnd.suits(plan.model(), timing)) {
            all.add(new Schedule(plan, timing));
        }
    }

    @Override
    public boolean isLateness() {
        return true;
    }

    @Override
    public double usualExcess(double meanLeg) {
        return meanLeg * legTimes.secondsPerLength() / Timetable.RESOLUTION;
    }

    @Override
    public boolean hasSummaries() {
        return true;
    }

    @Override
    public boolean dependsOnLeg() {
        return true;
    }

    @Override
    public void begin(int vehicle) {
        int tail = model.tail(vehicle);
        steps[vehicle].depart(forwards, model.head(vehicle) * width, model.head(vehicle), !plan.isExact());
        steps[vehicle].end(state, 0);
        if (returnsFromEnd(vehicle)) {
            steps[vehicle].arriveBy(state, 0, state, 0, model.visitCount() + vehicle, 0, false);
        }
        steps[vehicle].arriveBy(
                state, 0, backwards, tail * width, tail, returnSeconds(vehicle), returnsFromEnd(vehicle));
    }

    private boolean returnsFromEnd(int vehicle) {
        Shape shape = model.vehicle(vehicle).shape();
        return shape.roundTrip() && shape.hasEnd();
    }

    private double returnSeconds(int vehicle) {
        return returnsFromEnd(vehicle)
                ? seconds(model.tail(vehicle), model.head(vehicle), model.returnLeg(vehicle))
                : 0;
    }

    private double seconds(int from, int to, long length) {
        return legTimes.seconds(model.place(from), model.place(to), length);
    }

    /** No break is taken before the first stop, after the last, or by a vehicle that stays where it is. */
    private boolean isLeg(int from, int to) {
        return model.place(from) != free && model.place(to) != free && model.place(from) != model.place(to);
    }

    private void drive(
            ScheduleSteps own, double[] source, int at, double[] target, int into, int from, int to, long length) {
        own.visit(
                source,
                at,
                target,
                into,
                to,
                seconds(from, to, length),
                own.hasBreaks() && isLeg(from, to),
                !plan.isExact());
    }

    @Override
    public void extendForwards(int vehicle, int from, int to) {
        ScheduleSteps own = steps[vehicle];
        for (int visit = from; visit != to; visit = plan.next(visit)) {
            int next = plan.next(visit);
            drive(own, forwards, visit * width, forwards, next * width, visit, next, plan.leg(visit));
        }
    }

    @Override
    public void extendBackwards(int vehicle, int from, int to) {
        ScheduleSteps own = steps[vehicle];
        for (int next = from; next != to; next = plan.previous(next)) {
            int visit = plan.previous(next);
            own.arriveBy(
                    backwards,
                    next * width,
                    backwards,
                    visit * width,
                    visit,
                    seconds(visit, next, plan.leg(visit)),
                    own.hasBreaks() && isLeg(visit, next));
        }
    }

    @Override
    public double excess(int vehicle) {
        ScheduleSteps own = steps[vehicle];
        int before = plan.lastChanged(vehicle);
        int after = plan.next(before);
        plan.summaries().updateUpTo(before);
        plan.summaries().updateFrom(after);
        double warp = own.join(
                forwards,
                before * width,
                backwards,
                after * width,
                seconds(before, after, plan.leg(before)),
                own.hasBreaks() && isLeg(before, after));
        if (warp > 0 && (plan.isExact() || !own.joinsExactly())) {
            int tail = model.tail(vehicle);
            plan.summaries().updateUpTo(tail);
            System.arraycopy(forwards, tail * width, state, 0, width);
            warp = finish(vehicle);
        }
        return ticks(warp);
    }

    private double finish(int vehicle) {
        if (returnsFromEnd(vehicle)) {
            steps[vehicle].visit(
                    state, 0, state, 0, model.visitCount() + vehicle, returnSeconds(vehicle), true, !plan.isExact());
        }
        return steps[vehicle].finish(state, 0);
    }

    private static double ticks(double seconds) {
        return Math.rint(seconds * (1 / Timetable.RESOLUTION));
    }

    @Override
    public double excessAt(Detour detour, Chain chain, double limit) {
        ScheduleSteps own = steps[detour.vehicle];
        double maxSeconds = limit * Timetable.RESOLUTION;
        int first = chain.first();
        int last = chain.last();
        double toFirst = seconds(detour.before, first, detour.toFirst);
        double fromLast = seconds(last, detour.after, detour.fromLast);
        // The windows alone often rule a leg out, with no summary brought up to date.
        if (own.leastLateness(detour.before, first, toFirst) + own.leastLateness(last, detour.after, fromLast)
                > maxSeconds) {
            return Double.MAX_VALUE;
        }
        plan.summaries().updateUpTo(detour.before);
        drive(own, forwards, detour.before * width, state, 0, detour.before, first, detour.toFirst);
        for (int node = first; node != last; node = plan.next(node)) {
            drive(own, state, 0, state, 0, node, plan.next(node), plan.leg(node));
        }
        if (own.lateness(state, 0) > maxSeconds) {
            return Double.MAX_VALUE;
        }
        plan.summaries().updateFrom(detour.after);
        double warp = own.join(
                state, 0, backwards, detour.after * width, fromLast, own.hasBreaks() && isLeg(last, detour.after));
        return ticks(plan.isExact() && warp <= maxSeconds ? walk(detour, last, warp, maxSeconds) : warp);
    }

    /** Goes on from the chain for as long as the rest of the route adds lateness. */
    private double walk(Detour detour, int last, double warp, double maxSeconds) {
        ScheduleSteps own = steps[detour.vehicle];
        int from = last;
        int to = detour.after;
        long length = detour.fromLast;
        double least = warp;
        for (int walked = 0; least > own.lateness(state, 0) && least <= maxSeconds && walked < MAX_WALK; walked++) {
            drive(own, state, 0, state, 0, from, to, length);
            if (model.isEnd(to)) {
                return finish(detour.vehicle);
            }
            from = to;
            to = plan.next(from);
            length = plan.leg(from);
            least = own.join(
                    state, 0, backwards, to * width, seconds(from, to, length), own.hasBreaks() && isLeg(from, to));
        }
        return least;
    }
}
