package org.fctsp.solver.routes.limits;

import java.util.List;
import java.util.stream.IntStream;
import org.fctsp.problem.model.Loads;
import org.fctsp.problem.model.RouteLimit;
import org.fctsp.problem.model.Vehicle;
import org.fctsp.solver.routes.plan.Model;

/** One kind of load in whole numbers, so that adding and taking away leaves no error. */
record WholeLoads(Model model, Loads loads, int kind, double scale) {
    private static final double MAX_SUM = 0x1p52;

    /** None unless a capacity could be passed. */
    static List<WholeLoads> of(Model model) {
        Loads loads = model.problem().rules().loads();
        // A power of ten keeps decimals exact.
        return loads == null || !model.limits().contains(RouteLimit.CAPACITY)
                ? List.of()
                : IntStream.range(0, loads.kinds())
                        .mapToObj(kind -> new WholeLoads(
                                model,
                                loads,
                                kind,
                                Math.pow(
                                        10,
                                        Math.min(
                                                12,
                                                Math.floor(Math.log10(
                                                        MAX_SUM / Math.max(Loads.TOLERANCE, loads.total(kind))))))))
                        .toList();
    }

    long demand(int stop) {
        return Math.round(scale * loads.demand(stop, kind));
    }

    long pickup(int stop) {
        return Math.round(scale * loads.pickup(stop, kind));
    }

    /** What the vehicle carries beyond the demands of its own start and end. */
    long room(int index) {
        Vehicle vehicle = model.vehicle(index);
        double capacity = Math.min(2 * MAX_SUM, scale * (vehicle.capacity(kind) + Loads.TOLERANCE / 2) + 0.5);
        return (long) capacity
                - IntStream.of(vehicle.ends()).mapToLong(this::demand).sum();
    }
}
