package org.fctsp.format;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.Plan;
import org.fctsp.problem.Problem;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.fctsp.problem.Timetable;
import org.fctsp.problem.internal.Reasons;
import org.fctsp.solver.Solution;
import org.fctsp.solver.StopReason;
import org.jspecify.annotations.Nullable;

/**
 * A result event, as in the contract.
 *
 * @param metadata the text of a JSON object
 * @param schemaVersion that of the request
 * @param unreadFields the JSON text of each field that a later release wrote, and that this one could not read in full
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
        Map<String, String> unreadFields) {
    /** With no unread fields. */
    public Event(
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
            int schemaVersion) {
        this(
                id,
                job,
                sequence,
                status,
                route,
                elapsedMs,
                stopReason,
                algorithm,
                seed,
                warnings,
                error,
                metadata,
                schemaVersion,
                Map.of());
    }

    /** For a request in version 1. */
    public Event(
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
            @Nullable String metadata) {
        this(id, job, sequence, status, route, elapsedMs, stopReason, algorithm, seed, warnings, error, metadata, 1);
    }

    /** Every status but IMPROVED is final. */
    public enum Status {
        IMPROVED,
        COMPLETED,
        CANCELLED,
        REJECTED,
        FAILED
    }

    /**
     * A tour by stop ids, and its clusters by label.
     *
     * @param lowerBound no feasible tour costs less; null if no bound is known
     * @param times null if no stop has a time
     * @param unassigned the stops that are left out; null if no stop is optional
     */
    public record Route(
            double cost,
            List<String> tour,
            List<String> clusters,
            @Nullable Double lowerBound,
            @Nullable Times times,
            @Nullable List<Unassigned> unassigned) {
        /** With no optional stops. */
        public Route(
                double cost,
                List<String> tour,
                List<String> clusters,
                @Nullable Double lowerBound,
                @Nullable Times times) {
            this(cost, tour, clusters, lowerBound, times, null);
        }

        /** With no times. */
        public Route(double cost, List<String> tour, List<String> clusters, @Nullable Double lowerBound) {
            this(cost, tour, clusters, lowerBound, null);
        }

        /** With no lower bound. */
        public Route(double cost, List<String> tour, List<String> clusters) {
            this(cost, tour, clusters, null);
        }

        public static Route of(Problem problem, Solution solution) {
            return of(problem, solution.plan(), solution.cost(), solution.lowerBound());
        }

        /** Of a feasible plan. */
        public static Route of(Problem problem, Plan plan) {
            return of(problem, plan, plan.score(problem).cost(), null);
        }

        private static Route of(Problem problem, Plan plan, double cost, @Nullable Double lowerBound) {
            int[] tour = plan.route(0);
            Stops stops = problem.stops();
            return new Route(
                    cost,
                    stops.ids(tour),
                    stops.runs(tour).stream().map(stops::label).toList(),
                    lowerBound,
                    problem.rules().timing() == null ? null : Times.of(problem, tour),
                    problem.rules().optional() == null ? null : Unassigned.of(problem, plan));
        }

        /** In seconds; 0 if there are no times. */
        public double lateness() {
            return times == null ? 0 : times.lateness();
        }

        /** Whether nothing is late or left out, so that only a cheaper tour is better. */
        public boolean servesAllOnTime() {
            return lateness() == 0 && (unassigned == null || unassigned.isEmpty());
        }

        /** The tour in the problem's stop numbers; empty if it has a stop that the problem lacks. */
        public Optional<Plan> toPlan(Problem problem) {
            int[] stops = tour.stream().mapToInt(problem.stops()::withId).toArray();
            return IntStream.of(stops).anyMatch(stop -> stop == Stops.NONE)
                    ? Optional.empty()
                    : Optional.of(Plan.of(problem, stops));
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
        /** With no breaks. */
        public Times(List<Double> begins, double lateness, List<String> lateStops) {
            this(begins, lateness, lateStops, null);
        }

        static Times of(Problem problem, int[] tour) {
            Timetable timetable = new Timetable(problem, tour);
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
                    Objects.requireNonNull(problem.rules().timing())
                                    .shift()
                                    .breaks()
                                    .isEmpty()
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
            Reasons reasons = new Reasons(problem, problem.vehicle(0), plan.route(0), stops.length);
            return IntStream.of(stops)
                    .mapToObj(stop -> new Unassigned(problem.stops().id(stop), reasons.of(stop)))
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
                unreadFields);
    }
}
