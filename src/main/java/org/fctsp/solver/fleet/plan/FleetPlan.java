package org.fctsp.solver.fleet.plan;

import java.util.stream.IntStream;
import org.fctsp.problem.plan.Plan;

/**
 * A plan of the search. It may break rules, and its arrays never change.
 *
 * @param routes by vehicle
 */
@SuppressWarnings("ArrayRecordComponent") // Plans are compared by their totals.
public record FleetPlan(ClusterPath[][] routes, Totals totals) {
    public boolean isBetterThan(FleetPlan other) {
        return totals.isBetterThan(other.totals);
    }

    public Plan toPlan(FleetModel model) {
        return Plan.of(
                model.problem(),
                IntStream.range(0, routes.length)
                        .mapToObj(vehicle -> model.stopsOf(vehicle, routes[vehicle]))
                        .toList());
    }
}
