package org.fctsp.problem.model;

import java.util.List;
import java.util.stream.Stream;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Costs;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.jspecify.annotations.Nullable;

/**
 * What to solve. A tour of it is an array of stop numbers.
 *
 * @param shape that of the one vehicle. With a listed fleet it gives only the cluster order.
 * @param places where to draw the stops, if that is known; the costs themselves unless those are a matrix
 */
public record Problem(
        Stops stops, Costs costs, Shape shape, @Nullable Coordinates places, Rules rules, Fleet fleet) {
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
        FleetCheck.require(stops, rules, fleet);
    }

    /** With one vehicle. */
    public Problem(Stops stops, Costs costs, @Nullable Coordinates places, Rules rules, Vehicle vehicle) {
        this(stops, costs, vehicle.shape(), places, rules, Fleet.of(stops, vehicle));
    }

    /** One vehicle with no rules. */
    public Problem(Stops stops, Costs costs, Shape shape) {
        this(
                stops,
                costs,
                costs instanceof Coordinates coordinates ? coordinates : null,
                Rules.NONE,
                Vehicle.of(shape));
    }

    /** For one vehicle with no limits, which leaves when the rules say. They must have been made for these stops and this shape. */
    public Problem with(Rules newRules) {
        Timing timing = newRules.timing();
        return new Problem(
                stops,
                costs,
                places,
                newRules,
                new Vehicle(shape, Shift.from(timing == null ? 0 : timing.departure()), List.of(), 0));
    }

    /** Whether the request {@linkplain Fleet#isListed lists} its vehicles, even if that is only one. */
    public boolean hasFleet() {
        return fleet.isListed();
    }

    public int vehicleCount() {
        return fleet.size();
    }

    public Vehicle vehicle(int index) {
        return fleet.vehicle(index);
    }

    /** Whether the stop is a vehicle's start or end. */
    public boolean isDepot(int stop) {
        return fleet.isDepot(stop);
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

    /** Whether anything can be late. If not, the times do not change which plan is best. */
    public boolean hasDeadlines() {
        Timing timing = rules.timing();
        return timing != null
                && (timing.hasDeadlines()
                        || fleet.vehicles().stream()
                                .anyMatch(vehicle -> vehicle.shift().hasDeadlines()));
    }

    /** Those that some route could break. */
    public List<RouteLimit> limits() {
        return Stream.of(RouteLimit.values())
                .filter(limit -> limit.mayBind(this))
                .toList();
    }

    /** Whether the route keeps the precedence rules and the vehicle's limits. */
    public boolean allows(Vehicle vehicle, int[] route) {
        Precedence precedence = rules.precedence();
        return (precedence == null || precedence.isKeptBy(route))
                && Stream.of(RouteLimit.values()).allMatch(limit -> limit.fault(this, vehicle, route) == null);
    }

    /** Whether the best plan may leave a stop out: one is optional, and some limit could stand in its way. */
    public boolean mayLeaveOut() {
        return rules.optional() != null && (forbidsLegs() || hasDeadlines() || !limits().isEmpty());
    }

    /** Whether the best plan may be another than the cheapest tour of all the stops. */
    public boolean rulesAffectPlan() {
        Precedence precedence = rules.precedence();
        return hasDeadlines()
                || (precedence != null && !precedence.isImplied())
                || mayLeaveOut()
                || !limits().isEmpty();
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
        return fleet.vehicles().stream().anyMatch(vehicle -> !vehicle.capacity().isEmpty());
    }
}
