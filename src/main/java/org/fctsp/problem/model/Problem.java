package org.fctsp.problem.model;

import java.util.List;
import java.util.stream.IntStream;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Costs;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.jspecify.annotations.Nullable;

/**
 * What to solve. A tour of it is an array of stop numbers.
 *
 * @param places where to draw the stops, if that is known; the costs themselves unless those are a matrix
 * @param fixedCost what it costs to use the vehicle at all
 * @param fleet null for one vehicle. With one, the shape gives only the cluster order, and each {@link Vehicle} has its own shift,
 *     capacity and fixed cost.
 */
public record Problem(
        Stops stops,
        Costs costs,
        Shape shape,
        @Nullable Coordinates places,
        Rules rules,
        double fixedCost,
        @Nullable Fleet fleet) {
    public Problem {
        if (costs instanceof CostMatrix matrix && matrix.size() != stops.count()) {
            throw RequestException.invalid(
                    "/matrix", "The matrix has " + matrix.size() + " rows; give " + stops.count() + ", one per stop.");
        }
        Timing timing = rules.timing();
        if (timing != null && !shape.hasStart() && shape.roundTrip()) {
            throw RequestException.invalid("/start", "Times need a start; name the stop that the vehicle leaves from.");
        }
        if (timing != null && timing.durations() != null && timing.durations().forbidsLegs()) {
            costs = timing.durations().forbidSameLegsIn(costs);
        }
        Vehicle.requireFixedCost(fixedCost);
        if (fleet == null) {
            requireRoom(stops, rules);
        } else {
            FleetCheck.require(stops, rules, fleet);
        }
    }

    private static void requireRoom(Stops stops, Rules rules) {
        Loads loads = rules.loads();
        if (loads != null) {
            int[] required = IntStream.range(0, stops.count())
                    .filter(stop -> rules.priority(stop) == 0)
                    .toArray();
            loads.overloadedKind(required).ifPresent(kind -> {
                throw RequestException.invalid(
                        "/capacity",
                        "The required stops need " + loads.excess(required, kind, loads.capacity(kind))
                                + "; raise the capacity, or make some stops optional.");
            });
        }
    }

    /** One vehicle with no rules. */
    public Problem(Stops stops, Costs costs, Shape shape) {
        this(stops, costs, shape, costs instanceof Coordinates coordinates ? coordinates : null, Rules.NONE, 0, null);
    }

    /** The rules must have been made for these stops and this shape. */
    public Problem with(Rules newRules) {
        return new Problem(stops, costs, shape, places, newRules, fixedCost, fleet);
    }

    public int vehicleCount() {
        return fleet == null ? 1 : fleet.size();
    }

    public Vehicle vehicle(int index) {
        if (fleet != null) {
            return fleet.vehicle(index);
        }
        Timing timing = rules.timing();
        Loads loads = rules.loads();
        return new Vehicle(
                "0",
                shape,
                timing == null ? Shift.from(0) : timing.shift(),
                loads == null ? List.of() : loads.capacity(),
                fixedCost);
    }

    /** Whether the stop is a vehicle's start or end. */
    public boolean isDepot(int stop) {
        return fleet == null ? stop == shape.start() || stop == shape.end() : fleet.isDepot(stop);
    }

    /** The seconds that a leg takes; 0 if there are no times, and infinite if it is forbidden. */
    public double duration(int from, int to) {
        Timing timing = rules.timing();
        if (timing == null) {
            return 0;
        }
        CostMatrix durations = timing.durations();
        return durations == null ? costs.cost(from, to) / timing.speed() : durations.cost(from, to);
    }

    /** Whether the best plan may leave a stop out: one is optional, and some limit could stand in its way. */
    public boolean mayLeaveOut() {
        return rules.optional() != null
                && (forbidsLegs()
                        || (rules.timing() != null && rules.timing().hasDeadlines())
                        || (rules.loads() != null
                                && rules.loads()
                                        .overloadedKind(
                                                IntStream.range(0, size()).toArray())
                                        .isPresent()));
    }

    /** Whether the best plan may be another than the cheapest tour of all the stops. */
    public boolean rulesAffectPlan() {
        return rules.affectTour() || mayLeaveOut();
    }

    public int size() {
        return stops.count();
    }

    public boolean isSymmetric() {
        return !(costs instanceof CostMatrix matrix) || matrix.isSymmetric();
    }

    public boolean forbidsLegs() {
        return costs instanceof CostMatrix matrix && matrix.forbidsLegs();
    }

    /** Whether any vehicle has a limit on its load. */
    public boolean hasCapacity() {
        return IntStream.range(0, vehicleCount())
                .anyMatch(index -> !vehicle(index).capacity().isEmpty());
    }
}
