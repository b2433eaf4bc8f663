package org.fctsp.solver.routes.limits;

import java.util.ArrayList;
import java.util.List;
import org.fctsp.solver.routes.plan.Resource;
import org.fctsp.solver.routes.plan.WorkingPlan;

/** The resources that a problem limits. */
public final class Resources {
    private Resources() {}

    /** The hard limits come before lateness, and each kind from the cheapest to price to the dearest. */
    public static List<Resource> of(WorkingPlan plan) {
        List<Resource> all = new ArrayList<>();
        Capacity.addTo(all, plan);
        MaxDistance.addTo(all, plan);
        ForbiddenLegs.addTo(all, plan);
        MixedLoad.addTo(all, plan);
        ShiftEnd.addTo(all, plan);
        Schedule.addTo(all, plan);
        return all;
    }
}
