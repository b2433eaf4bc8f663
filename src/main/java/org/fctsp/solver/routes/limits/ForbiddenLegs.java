package org.fctsp.solver.routes.limits;

import java.util.List;
import org.fctsp.solver.routes.plan.Chain;
import org.fctsp.solver.routes.plan.Detour;
import org.fctsp.solver.routes.plan.Resource;
import org.fctsp.solver.routes.plan.WorkingPlan;

/** No route may have a forbidden leg. They are counted, so that the search can work its way out of them. */
record ForbiddenLegs(WorkingPlan plan) implements Resource {
    static void addTo(List<Resource> all, WorkingPlan plan) {
        if (plan.model().problem().forbidsLegs()) {
            all.add(new ForbiddenLegs(plan));
        }
    }

    @Override
    public double usualExcess(double meanLeg) {
        return 1;
    }

    @Override
    public double excess(int vehicle) {
        return (double) plan.forbiddenLegs(vehicle);
    }

    @Override
    public double excessWith(int vehicle, Chain chain, double now) {
        return Math.max(0, now - 1);
    }

    @Override
    public boolean dependsOnLeg() {
        return true;
    }

    @Override
    public double excessAt(Detour detour, Chain chain, double limit) {
        return (double) (plan.forbiddenLegs(detour.vehicle)
                + chain.forbiddenLegs()
                + count(detour.toFirst)
                + count(detour.fromLast)
                - count(plan.leg(detour.before)));
    }

    private long count(long length) {
        return plan.model().isForbidden(length) ? 1 : 0;
    }
}
