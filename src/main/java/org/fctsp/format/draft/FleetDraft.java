package org.fctsp.format.draft;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.format.Limits;
import org.fctsp.problem.Names;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Fleet;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.jspecify.annotations.Nullable;

/** The vehicles, which of them may serve each stop, and the routes to start from. */
public final class FleetDraft {
    private final Limits limits;
    private final Map<Integer, List<String>> vehiclesByStop = new HashMap<>();

    /** Many stops list the same vehicles, and share one copy. */
    private final Map<List<String>, List<String>> lists = new HashMap<>();

    private final Map<String, String> names = new HashMap<>();
    private @Nullable List<VehicleDraft> vehicles;
    private Map<String, List<String>> initialRoutes = Map.of();

    FleetDraft(Limits limits) {
        this.limits = limits;
    }

    /** Whether the request has vehicles, even an empty list of them. */
    public boolean isGiven() {
        return vehicles != null;
    }

    public List<VehicleDraft> vehicles() {
        return vehicles == null ? List.of() : vehicles;
    }

    public void setVehicles(List<VehicleDraft> value) {
        limits.checkVehicles(value.size());
        vehicles = List.copyOf(value);
    }

    /** So many that have only the request's own values. Those that are named come first, and the rest are numbered. */
    public void setVehicles(int count, List<String> named) {
        limits.checkVehicles(count);
        setVehicles(
                Stream.concat(named.stream(), IntStream.rangeClosed(1, count).mapToObj(number -> "van-" + number))
                        .distinct()
                        .limit(count)
                        .map(VehicleDraft::new)
                        .toList());
    }

    Map<Integer, List<String>> vehiclesByStop() {
        return vehiclesByStop;
    }

    /** Lets only these serve the stop. */
    public void restrict(int stop, List<String> vehicleIds) {
        vehiclesByStop.put(
                stop,
                lists.computeIfAbsent(
                        vehicleIds.stream()
                                .map(id -> names.computeIfAbsent(id, same -> same))
                                .toList(),
                        same -> same));
    }

    /** Lets only its vehicle serve each stop of these routes, unless that one may not. */
    public void keepTo(Map<String, List<String>> routes, List<String> stopIds) {
        Map<String, String> vehicleOfStop = new HashMap<>();
        routes.forEach((vehicle, tour) -> tour.forEach(stop -> vehicleOfStop.put(stop, vehicle)));
        for (int stop = 0; stop < stopIds.size(); stop++) {
            String vehicle = vehicleOfStop.get(stopIds.get(stop));
            if (vehicle != null
                    && vehiclesByStop.getOrDefault(stop, List.of(vehicle)).contains(vehicle)) {
                restrict(stop, List.of(vehicle));
            }
        }
    }

    /** The stops' ids, by the id of their vehicle. */
    public void setInitialRoutes(Map<String, List<String>> value) {
        initialRoutes = value;
    }

    boolean hasDeadlines() {
        return vehicles().stream().anyMatch(VehicleDraft::hasDeadlines);
    }

    /** Null if the request has one vehicle, and no list of them. */
    @Nullable
    Fleet toFleet(Stops stops, Supplier<VehicleDraft> requestsOwn, List<String> clusterOrder) {
        if (vehicles == null && !vehiclesByStop.isEmpty()) {
            throw RequestException.invalid(
                    "/stops/" + Collections.min(vehiclesByStop.keySet()) + "/vehicles",
                    "The stop lists vehicles, and the request has none; add 'vehicles' to the request, or remove the list.");
        }
        if (vehicles == null) {
            return null;
        }
        VehicleDraft defaults = requestsOwn.get();
        List<Integer> order = Shape.ofFleet(stops, clusterOrder, stop -> true).clusterOrder();
        return new Fleet(
                stops,
                vehicles.stream().map(own -> own.id).toList(),
                IntStream.range(0, vehicles.size())
                        .mapToObj(index -> vehicles()
                                .get(index)
                                .toVehicle(index, stops, defaults)
                                .inOrder(order))
                        .toList(),
                vehiclesByStop);
    }

    /** A list of stops for each vehicle, or none at all. What the problem no longer has is dropped. */
    List<List<Integer>> toInitialRoutes(Problem problem, Consumer<String> warnings) {
        if (initialRoutes.isEmpty()) {
            return List.of();
        }
        List<String> ids = problem.fleet().ids();
        Set<String> known = Set.copyOf(ids);
        warnOfGone(initialRoutes.keySet().stream().filter(id -> !known.contains(id)), "vehicles", warnings);
        Stops stops = problem.stops();
        warnOfGone(
                initialRoutes.values().stream().flatMap(List::stream).filter(id -> stops.withId(id) == Stops.NONE),
                "stops",
                warnings);
        return IntStream.range(0, ids.size())
                .mapToObj(vehicle -> {
                    int[] route = initialRoutes.getOrDefault(ids.get(vehicle), List.of()).stream()
                            .mapToInt(stops::withId)
                            .filter(stop -> stop != Stops.NONE)
                            .toArray();
                    return IntStream.of(
                                    route.length == 0
                                            ? route
                                            : problem.vehicle(vehicle).withEnds(route))
                            .boxed()
                            .toList();
                })
                .toList();
    }

    private static void warnOfGone(Stream<String> ids, String what, Consumer<String> warnings) {
        List<String> gone = ids.distinct().toList();
        if (!gone.isEmpty()) {
            warnings.accept("The initial routes are used without " + Names.of(gone) + ", which the " + what
                    + " do not include.");
        }
    }
}
