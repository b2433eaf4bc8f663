package org.fctsp.format;

import java.util.List;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.Problem;
import org.fctsp.problem.Stops;
import org.fctsp.solver.Solution;
import org.fctsp.solver.StopReason;
import org.jspecify.annotations.Nullable;

/**
 * A result event, as in the contract.
 *
 * @param metadata the text of a JSON object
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
        @Nullable String metadata) {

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
     */
    public record Route(
            double cost,
            List<String> tour,
            List<String> clusters,
            @Nullable Double lowerBound) {
        /** With no lower bound. */
        public Route(double cost, List<String> tour, List<String> clusters) {
            this(cost, tour, clusters, null);
        }

        public static Route of(Problem problem, Solution solution) {
            int[] tour = solution.tour();
            Stops stops = problem.stops();
            return new Route(
                    solution.cost(),
                    stops.ids(tour),
                    stops.runs(tour).stream().map(stops::label).toList(),
                    solution.lowerBound());
        }
    }

    /** The path is a JSON Pointer into the request. */
    public record Fault(ErrorCode code, String message, String path) {}

    public boolean isFinal() {
        return status != Status.IMPROVED;
    }

    public Event withWarnings(List<String> newWarnings) {
        return new Event(
                id, job, sequence, status, route, elapsedMs, stopReason, algorithm, seed, newWarnings, error, metadata);
    }
}
