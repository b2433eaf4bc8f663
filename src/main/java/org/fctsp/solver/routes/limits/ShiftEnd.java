package org.fctsp.solver.routes.limits;

import java.util.List;
import java.util.stream.IntStream;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shift;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.model.Vehicle;
import org.fctsp.problem.plan.Timetable;
import org.fctsp.solver.routes.plan.Chain;
import org.fctsp.solver.routes.plan.Detour;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.Resource;
import org.fctsp.solver.routes.plan.WorkingPlan;

/** The end of the shift, where no vehicle ever waits and legs take time by their length. It spares the {@link Schedule}. */
public final class ShiftEnd implements Resource {
    private final WorkingPlan plan;
    private final int column;
    private final long[] services;
    private final double ticksPerLength;

    /** What each shift has left after its start and its end are served. */
    private final double[] ticksLeft;

    private ShiftEnd(WorkingPlan plan, int column, Timing timing) {
        this.plan = plan;
        this.column = column;
        Model model = plan.model();
        services = model.byNode(stop -> Math.round(timing.service(stop) / Timetable.RESOLUTION));
        ticksPerLength = new LegTimes(model).secondsPerLength() / Timetable.RESOLUTION;
        ticksLeft = IntStream.range(0, model.vehicleCount())
                .mapToObj(model::vehicle)
                .mapToDouble(own -> (workingSeconds(own.shift())
                                - IntStream.of(own.ends())
                                        .mapToDouble(timing::service)
                                        .sum())
                        / Timetable.RESOLUTION)
                .toArray();
    }

    /** The most that can be driven and served. A day that ends by a break's latest time goes without it. */
    private static double workingSeconds(Shift shift) {
        double most = Double.NEGATIVE_INFINITY;
        double rested = 0;
        for (Shift.Break rest : shift.breaks()) {
            most = Math.max(most, Math.min(rest.latest(), shift.finishBy()) - rested);
            rested += rest.duration();
        }
        return Math.max(most, shift.finishBy() - rested) - shift.departure();
    }

    /** Whether a route's time is a plain sum, whatever the order of its stops. So it is if no service can outlast a break's hours. */
    public static boolean addsUp(Problem problem, Timing timing) {
        if (timing.hasWindows() || timing.durations() != null) {
            return false;
        }
        double longest = IntStream.range(0, problem.size())
                .mapToDouble(timing::service)
                .max()
                .orElse(0);
        for (Vehicle vehicle : problem.fleet().vehicles()) {
            double free = vehicle.shift().departure();
            for (Shift.Break rest : vehicle.shift().breaks()) {
                double begins = Math.max(free, rest.earliest()) + longest;
                if (begins > rest.latest()) {
                    return false;
                }
                free = begins + rest.duration();
            }
        }
        return true;
    }

    static boolean suits(Model model, Timing timing) {
        return addsUp(model.problem(), timing) && LegTimes.followLengths(model);
    }

    static void addTo(List<Resource> all, WorkingPlan plan) {
        Timing timing = Schedule.deadlinesOf(plan.model());
        if (timing != null && suits(plan.model(), timing)) {
            all.add(new ShiftEnd(plan, WorkingPlan.nextColumn(all), timing));
        }
    }

    @Override
    public boolean isLateness() {
        return true;
    }

    @Override
    public double usualExcess(double meanLeg) {
        return meanLeg * ticksPerLength;
    }

    @Override
    public long[] amounts() {
        return services;
    }

    @Override
    public double excess(int vehicle) {
        return over(vehicle, 0, 0);
    }

    @Override
    public double excessWith(int vehicle, Chain chain, double now) {
        return over(vehicle, 0, chain.total(column));
    }

    @Override
    public boolean dependsOnLeg() {
        return true;
    }

    @Override
    public double excessAt(Detour detour, Chain chain, double limit) {
        return over(detour.vehicle, detour.addedLength(plan, chain), chain.total(column));
    }

    private double over(int vehicle, long moreLength, long moreService) {
        double late = (double) (plan.length(vehicle) + moreLength) * ticksPerLength
                + (double) (plan.total(vehicle, column) + moreService)
                - ticksLeft[vehicle];
        return late > 1 ? Math.rint(late) : 0;
    }
}
