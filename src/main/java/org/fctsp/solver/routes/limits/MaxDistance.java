package org.fctsp.solver.routes.limits;

import java.util.List;
import org.fctsp.problem.model.Loads;
import org.fctsp.problem.model.RouteLimit;
import org.fctsp.solver.routes.plan.Chain;
import org.fctsp.solver.routes.plan.Detour;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.Resource;
import org.fctsp.solver.routes.plan.WorkingPlan;

/** A limit on the length of a route. */
final class MaxDistance implements Resource {
    private final WorkingPlan plan;
    private final long[] maxLengths;

    private MaxDistance(WorkingPlan plan) {
        this.plan = plan;
        Model model = plan.model();
        maxLengths = model.problem().fleet().vehicles().stream()
                .mapToLong(vehicle -> (long) Math.min(
                        0x1p60,
                        (vehicle.maxDistance() + Loads.TOLERANCE)
                                * model.reduction().lengthPerCost()))
                .toArray();
    }

    static void addTo(List<Resource> all, WorkingPlan plan) {
        if (plan.model().limits().contains(RouteLimit.MAX_DISTANCE)) {
            all.add(new MaxDistance(plan));
        }
    }

    @Override
    public double usualExcess(double meanLeg) {
        return meanLeg;
    }

    @Override
    public double excess(int vehicle) {
        return over(vehicle, 0);
    }

    @Override
    public boolean dependsOnLeg() {
        return true;
    }

    @Override
    public double excessAt(Detour detour, Chain chain, double limit) {
        return over(detour.vehicle, detour.addedLength(plan, chain));
    }

    private double over(int vehicle, long more) {
        return (double) Math.max(0, plan.length(vehicle) + more - maxLengths[vehicle]);
    }
}
