package org.fctsp.solver.routes.limits;

import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fctsp.problem.model.RouteLimit;
import org.fctsp.solver.routes.plan.Chain;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.Resource;
import org.fctsp.solver.routes.plan.WorkingPlan;

/** A limit on the sum of what a route's stops need: one kind of load, or the count of stops. */
final class Capacity implements Resource {
    private final WorkingPlan plan;
    private final int column;
    private final long[] amounts;

    /** What each vehicle has room for, beside its own start and end. */
    private final long[] room;

    private Capacity(WorkingPlan plan, List<Resource> before, long[] amounts, IntToLongFunction roomOf) {
        this.plan = plan;
        this.amounts = amounts;
        column = WorkingPlan.nextColumn(before);
        room = IntStream.range(0, plan.model().vehicleCount()).mapToLong(roomOf).toArray();
    }

    static void addTo(List<Resource> all, WorkingPlan plan) {
        Model model = plan.model();
        for (WholeLoads loads : WholeLoads.of(model)) {
            all.add(new Capacity(plan, all, model.byNode(loads::demand), loads::room));
        }
        if (model.limits().contains(RouteLimit.MAX_STOPS)) {
            all.add(new Capacity(
                    plan,
                    all,
                    model.byNode(stop -> 1),
                    vehicle -> model.vehicle(vehicle).maxStops()));
        }
    }

    @Override
    public double usualExcess(double meanLeg) {
        return Math.max(1, (double) LongStream.of(amounts).sum() / plan.model().clusters().length);
    }

    @Override
    public long[] amounts() {
        return amounts;
    }

    @Override
    public long maxTotal(int vehicle) {
        return room[vehicle];
    }

    @Override
    public double excess(int vehicle) {
        return (double) Math.max(0, plan.total(vehicle, column) - room[vehicle]);
    }

    @Override
    public double excessWith(int vehicle, Chain chain, double now) {
        return (double) Math.max(0, plan.total(vehicle, column) + chain.total(column) - room[vehicle]);
    }
}
