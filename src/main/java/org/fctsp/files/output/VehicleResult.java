package org.fctsp.files.output;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fctsp.format.Event;
import org.fctsp.problem.model.Loads;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.RouteProblem;
import org.jspecify.annotations.Nullable;

/**
 * One vehicle's part of a result, as the result of a single day. It has no stop of any other vehicle.
 *
 * @param vehicle its id; null if the request has no fleet, and this is the whole result
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record VehicleResult(@Nullable String vehicle, Problem problem, int[] tour, Event event) {
    /** One for each vehicle that is used. The event must have a plan of this problem. */
    public static List<VehicleResult> of(Problem problem, Event event) {
        Event.Route route = Objects.requireNonNull(event.route());
        List<Event.VehicleRoute> routes = route.routes();
        return routes == null
                ? List.of(new VehicleResult(null, problem, stopsOf(problem, route.tour()), event))
                : routes.stream().map(own -> of(problem, event, own)).toList();
    }

    private static VehicleResult of(Problem whole, Event event, Event.VehicleRoute route) {
        int[] stops = stopsOf(whole, route.tour());
        RouteProblem own = new RouteProblem(whole, whole.fleet().withId(route.vehicle()), stops);
        return new VehicleResult(
                route.vehicle(),
                own.problem(),
                own.toOwn(stops),
                eventOf(
                        event,
                        new Event.Route(
                                route.cost(), route.tour(), route.clusters(), null, route.times(), null, null)));
    }

    /** Without the fleet's warnings and metadata, which may name other vehicles' stops. */
    public static Event eventOf(Event whole, Event.Route own) {
        return new Event(
                whole.id(),
                whole.job(),
                whole.sequence(),
                whole.status(),
                own,
                whole.elapsedMs(),
                whole.stopReason(),
                whole.algorithm(),
                whole.seed(),
                List.of(),
                null,
                null,
                whole.schemaVersion(),
                null,
                null);
    }

    private static int[] stopsOf(Problem problem, List<String> ids) {
        return ids.stream().mapToInt(id -> problem.stops().require(id, "/tour")).toArray();
    }

    public double cost() {
        return Objects.requireNonNull(event.route()).cost();
    }

    /** Its stops, without its start and end. */
    public long servedCount() {
        return IntStream.of(tour).filter(stop -> !problem.isDepot(stop)).count();
    }

    /** Such as "80 of 100", or with two kinds "80 of 100 and 3 of 6"; empty if there are no demands. */
    public String loadInWords() {
        Loads loads = problem.rules().loads();
        return loads == null
                ? ""
                : IntStream.range(0, loads.kinds())
                        .mapToObj(kind -> Loads.inWords(loads.peak(tour, kind))
                                + (problem.hasCapacity()
                                        ? " of "
                                                + Loads.inWords(
                                                        problem.vehicle(0).capacity(kind))
                                        : ""))
                        .collect(Collectors.joining(" and "));
    }
}
