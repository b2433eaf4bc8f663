package org.fctsp.problem.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Loads;
import org.fctsp.problem.model.OptionalStops;
import org.fctsp.problem.model.Precedence;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Rules;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.model.Vehicle;
import org.jspecify.annotations.Nullable;

/** One vehicle with some of the stops, as a problem of its own. All that serves a single day can then serve its route. */
public final class RouteProblem {
    private final Problem whole;
    private final int[] stops;
    private final Map<Integer, Integer> ownOfStop = new HashMap<>();
    private final Problem problem;

    /** The stops include the vehicle's ends. It may serve them all, and has room for the required ones. */
    public RouteProblem(Problem whole, int index, int[] stops) {
        this.whole = whole;
        this.stops = stops.clone();
        IntStream.range(0, stops.length).forEach(own -> ownOfStop.put(stops[own], own));
        Vehicle vehicle = whole.vehicle(index);
        Stops own = new Stops(
                whole.stops().ids(stops),
                IntStream.of(stops).mapToObj(whole.stops()::labelOf).toList());
        Shape shape = new Shape(
                ownOf(vehicle.shape().start()),
                ownOf(vehicle.shape().end()),
                vehicle.shape().roundTrip(),
                whole.shape().clusterOrder().stream()
                        .map(cluster -> own.clusterLabelled(whole.stops().label(cluster)))
                        .filter(cluster -> cluster != Stops.NONE)
                        .toList());
        Coordinates places = whole.places();
        problem = new Problem(
                own,
                whole.costs() instanceof Coordinates coordinates ? select(coordinates) : between(whole.costs()),
                places == null ? null : select(places),
                new Rules(timing(own, vehicle), precedence(own, shape), loads(own), optional(own, shape)),
                vehicle.with(shape));
    }

    public Problem problem() {
        return problem;
    }

    /** Stops of the whole problem, by their numbers in this one. Those that it lacks are dropped. */
    public int[] toOwn(int[] route) {
        return IntStream.of(route)
                .map(this::ownOf)
                .filter(own -> own != Stops.NONE)
                .toArray();
    }

    public int[] toWhole(int[] tour) {
        return IntStream.of(tour).map(own -> stops[own]).toArray();
    }

    private int ownOf(int stop) {
        return ownOfStop.getOrDefault(stop, Stops.NONE);
    }

    private Coordinates select(Coordinates all) {
        return new Coordinates(
                all.metric(),
                IntStream.of(stops).mapToDouble(all::x).toArray(),
                IntStream.of(stops).mapToDouble(all::y).toArray());
    }

    private CostMatrix between(Costs all) {
        return new CostMatrix(all.between(stops));
    }

    private @Nullable Timing timing(Stops own, Vehicle vehicle) {
        Timing all = whole.rules().timing();
        if (all == null) {
            return null;
        }
        CostMatrix durations = all.durations();
        return new Timing(
                own,
                IntStream.of(stops)
                        .mapToObj(stop -> Timing.StopTimes.of(all.service(stop), all.windows(stop)))
                        .toList(),
                vehicle.shift().departure(),
                all.speed(),
                durations == null ? null : between(durations));
    }

    private @Nullable Precedence precedence(Stops own, Shape shape) {
        Precedence all = whole.rules().precedence();
        return all == null
                ? null
                : new Precedence(own, shape, all.rulesAmong(label -> own.clusterLabelled(label) != Stops.NONE));
    }

    private @Nullable Loads loads(Stops own) {
        Loads all = whole.rules().loads();
        return all == null
                ? null
                : new Loads(
                        own,
                        IntStream.of(stops).mapToObj(all::demands).toList(),
                        all.hasPickups()
                                ? IntStream.of(stops).mapToObj(all::pickups).toList()
                                : List.of(),
                        all.kinds());
    }

    private @Nullable OptionalStops optional(Stops own, Shape shape) {
        int[] priorities = IntStream.of(stops).map(whole.rules()::priority).toArray();
        return IntStream.of(priorities).anyMatch(priority -> priority > 0)
                ? new OptionalStops(own, shape, priorities)
                : null;
    }
}
