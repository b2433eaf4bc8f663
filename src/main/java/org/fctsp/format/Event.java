package org.fctsp.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Loads;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Vehicle;
import org.fctsp.problem.plan.Plan;
import org.fctsp.problem.plan.Timetable;
import org.fctsp.problem.reasons.FleetReasons;
import org.fctsp.problem.reasons.Reasons;
import org.fctsp.solver.Solution;
import org.fctsp.solver.StopReason;
import org.jspecify.annotations.Nullable;

/**
 * A result event, as in the contract.
 *
 * @param metadata the text of a JSON object
 * @param schemaVersion that of the request
 * @param laterJson the event as a later release wrote it, if that has more than this release reads
 * @param cancelReason what the cancel gave as its reason, if anything
 */
public record Event(
        String id,
        String job,
        long sequence,
        Status status,
        @Nullable Route route,
        long elapsedMs,
        @Nullable StopReason stopReason,
        String algorithm,
        long seed,
        List<String> warnings,
        @Nullable Fault error,
        @Nullable String metadata,
        int schemaVersion,
        @Nullable String laterJson,
        @Nullable String cancelReason) {

    /** Every status but IMPROVED is final. */
    public enum Status {
        IMPROVED,
        COMPLETED,
        CANCELLED,
        REJECTED,
        FAILED
    }

    /**
     * A plan, by stop ids and cluster labels. One vehicle has the tour, the clusters and the times. A fleet has routes in their
     * place: those lists are then empty, and the cost, the lateness and the late stops are of all its routes.
     *
     * @param lowerBound no feasible tour costs less; null if no bound is known
     * @param times null if no stop has a time
     * @param unassigned the stops that are left out; null if no stop is optional
     * @param routes one for each vehicle that is used; null unless the request has vehicles
     */
    public record Route(
            double cost,
            List<String> tour,
            List<String> clusters,
            @Nullable Double lowerBound,
            @Nullable Times times,
            @Nullable List<Unassigned> unassigned,
            @Nullable List<VehicleRoute> routes) {

        public static Route of(Problem problem, Solution solution) {
            return of(problem, solution.plan(), solution.cost(), solution.lowerBound());
        }

        /** Of a feasible plan. */
        public static Route of(Problem problem, Plan plan) {
            return of(problem, plan, plan.score(problem).cost(), null);
        }

        private static Route of(Problem problem, Plan plan, double cost, @Nullable Double lowerBound) {
            List<VehicleRoute> routes = IntStream.of(plan.usedVehicles(problem))
                    .mapToObj(vehicle -> VehicleRoute.of(problem, plan, vehicle))
                    .toList();
            List<Unassigned> unassigned = problem.rules().optional() == null ? null : Unassigned.of(problem, plan);
            if (!problem.hasFleet()) {
                VehicleRoute only = routes.get(0);
                return new Route(cost, only.tour(), only.clusters(), lowerBound, only.times(), unassigned, null);
            }
            return new Route(
                    cost,
                    List.of(),
                    List.of(),
                    lowerBound,
                    problem.rules().timing() == null ? null : Times.total(routes),
                    unassigned,
                    routes);
        }

        /** Over all its routes. A depot counts once for each. */
        public int stopCount() {
            return routes == null
                    ? tour.size()
                    : routes.stream().mapToInt(route -> route.tour().size()).sum();
        }

        /** In seconds; 0 if there are no times. */
        public double lateness() {
            return times == null ? 0 : times.lateness();
        }

        /** Whether nothing is late or left out, so that only a cheaper tour is better. */
        public boolean servesAllOnTime() {
            return lateness() == 0 && (unassigned == null || unassigned.isEmpty());
        }

        /** In the problem's numbers; empty if it has a stop or a vehicle that the problem lacks. */
        public Optional<Plan> toPlan(Problem problem) {
            if (problem.hasFleet() == (routes == null)) {
                return Optional.empty();
            }
            List<List<String>> tours = new ArrayList<>(Collections.nCopies(problem.vehicleCount(), tour));
            for (VehicleRoute route : Objects.requireNonNullElse(routes, List.<VehicleRoute>of())) {
                int vehicle = problem.fleet().withId(route.vehicle());
                if (vehicle == Stops.NONE) {
                    return Optional.empty();
                }
                tours.set(vehicle, route.tour());
            }
            List<int[]> stops = tours.stream()
                    .map(ids -> ids.stream().mapToInt(problem.stops()::withId).toArray())
                    .toList();
            return stops.stream().flatMapToInt(IntStream::of).anyMatch(stop -> stop == Stops.NONE)
                    ? Optional.empty()
                    : Optional.of(Plan.of(problem, stops));
        }
    }

    /**
     * What one vehicle of a fleet does.
     *
     * @param cost its fixed cost included
     * @param times null if no stop has a time
     * @param load an amount of each kind; empty if there are no demands
     */
    public record VehicleRoute(
            String vehicle,
            double cost,
            List<String> tour,
            List<String> clusters,
            @Nullable Times times,
            List<Double> load) {
        private static VehicleRoute of(Problem problem, Plan plan, int index) {
            int[] tour = plan.route(index);
            Vehicle vehicle = problem.vehicle(index);
            Stops stops = problem.stops();
            Loads loads = problem.rules().loads();
            return new VehicleRoute(
                    problem.fleet().id(index),
                    plan.cost(problem, index),
                    stops.ids(tour),
                    stops.runs(tour).stream().map(stops::label).toList(),
                    problem.rules().timing() == null ? null : Times.of(problem, vehicle, tour),
                    loads == null
                            ? List.of()
                            : IntStream.range(0, loads.kinds())
                                    .mapToObj(kind -> loads.peak(tour, kind))
                                    .toList());
        }

        /** In seconds; 0 if there are no times. */
        public double lateness() {
            return times == null ? 0 : times.lateness();
        }
    }

    /**
     * When a tour serves its stops, in seconds on the request's clock.
     *
     * @param begins when service begins at each stop of the tour
     * @param lateStops in visiting order; the start comes last if only the return is late. A late break counts at the
     *     stop before it, and a late end at the last stop or the return.
     * @param breaks those that are taken; null if the vehicle has none
     */
    public record Times(
            List<Double> begins,
            double lateness,
            List<String> lateStops,
            @Nullable List<Break> breaks) {

        private static Times total(List<VehicleRoute> routes) {
            return new Times(
                    List.of(),
                    Timetable.round(
                            routes.stream().mapToDouble(VehicleRoute::lateness).sum()),
                    routes.stream()
                            .flatMap(route -> Objects.requireNonNull(route.times()).lateStops().stream())
                            .distinct()
                            .toList(),
                    null);
        }

        private static Times of(Problem problem, Vehicle vehicle, int[] tour) {
            Timetable timetable = new Timetable(problem, vehicle, tour);
            Stops stops = problem.stops();
            IntStream lateAt = IntStream.concat(
                    IntStream.range(0, timetable.size()).filter(at -> timetable.latenessAt(at) > 0),
                    timetable.breaks().stream()
                            .filter(rest -> rest.lateness() > 0)
                            .mapToInt(Timetable.TakenBreak::after));
            return new Times(
                    IntStream.range(0, tour.length).mapToObj(timetable::time).toList(),
                    timetable.lateness(),
                    lateAt.sorted()
                            .mapToObj(at -> stops.id(tour[at % tour.length]))
                            .distinct()
                            .toList(),
                    vehicle.shift().breaks().isEmpty()
                            ? null
                            : timetable.breaks().stream()
                                    .map(rest -> new Break(stops.id(tour[rest.after()]), rest.time()))
                                    .toList());
        }
    }

    /** A break on the leg that leaves a stop, and when it begins. */
    public record Break(String after, double time) {}

    /** A stop that is left out, and a sentence that says which limit kept it out. */
    public record Unassigned(String stop, String reason) {
        private static List<Unassigned> of(Problem problem, Plan plan) {
            int[] stops = plan.unassigned();
            IntFunction<String> reasons = !problem.hasFleet()
                    ? new Reasons(problem, problem.vehicle(0), plan.route(0), stops.length)::of
                    : new FleetReasons(problem, problem.fleet(), plan, stops.length)::of;
            return IntStream.of(stops)
                    .mapToObj(stop -> new Unassigned(problem.stops().id(stop), reasons.apply(stop)))
                    .toList();
        }
    }

    /** The path is a JSON Pointer into the request. */
    public record Fault(ErrorCode code, String message, String path) {}

    public boolean isFinal() {
        return status != Status.IMPROVED;
    }

    /**
     * The tour, for a caller that would sooner catch an exception than look at the status.
     *
     * @throws RequestException with the event's error, if the job was rejected or failed
     * @throws CancellationException if the job was cancelled before it had a tour
     */
    public Route requireRoute() {
        if (error != null) {
            throw new RequestException(error.code(), error.path(), error.message());
        }
        if (route == null) {
            throw status == Status.CANCELLED
                    ? new CancellationException("The job was cancelled before it had a tour.")
                    : new RequestException(ErrorCode.INTERNAL, "", "The job ended with no tour.");
        }
        return route;
    }

    public Event withWarnings(List<String> newWarnings) {
        return with(newWarnings, cancelReason);
    }

    private Event with(List<String> newWarnings, @Nullable String reason) {
        return new Event(
                id,
                job,
                sequence,
                status,
                route,
                elapsedMs,
                stopReason,
                algorithm,
                seed,
                newWarnings,
                error,
                metadata,
                schemaVersion,
                laterJson,
                reason);
    }

    /** Only a cancelled job's final event takes one. */
    public Event withCancelReason(@Nullable String reason) {
        return with(warnings, status == Status.CANCELLED ? reason : null);
    }
}
