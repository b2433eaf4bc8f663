package org.fctsp.problem.model;

import java.util.stream.IntStream;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Seconds;
import org.jspecify.annotations.Nullable;

/** The hard limits on what one route may use. */
public enum RouteLimit {
    CAPACITY("fits the loads into the vehicles", "raise a capacity") {
        @Override
        boolean mayBind(Problem problem) {
            Loads loads = problem.rules().loads();
            double[] all = loads == null || !problem.hasCapacity()
                    ? new double[0]
                    : IntStream.range(0, loads.kinds())
                            .mapToDouble(loads::total)
                            .toArray();
            return problem.fleet().vehicles().stream()
                    .anyMatch(vehicle -> IntStream.range(0, all.length)
                            .anyMatch(kind -> all[kind] > vehicle.capacity(kind) + Loads.TOLERANCE));
        }

        @Override
        public @Nullable String fault(Problem problem, Vehicle vehicle, int[] route) {
            Loads loads = problem.rules().loads();
            for (int kind = 0; loads != null && kind < vehicle.capacity().size(); kind++) {
                double peak = loads.peak(route, kind);
                if (peak > vehicle.capacity(kind) + Loads.TOLERANCE) {
                    return "The stops need " + loads.excess(peak, kind, vehicle.capacity(kind)) + ".";
                }
            }
            return null;
        }
    },

    MAX_STOPS("keeps within maxStops", "raise a maxStops") {
        @Override
        boolean mayBind(Problem problem) {
            int min = problem.fleet().vehicles().stream()
                    .mapToInt(Vehicle::maxStops)
                    .min()
                    .orElseThrow();
            return min < problem.size() && min < countIn(problem, IntStream.range(0, problem.size()));
        }

        @Override
        public @Nullable String fault(Problem problem, Vehicle vehicle, int[] route) {
            long count = route.length <= vehicle.maxStops() ? 0 : countIn(problem, IntStream.of(route));
            return count <= vehicle.maxStops()
                    ? null
                    : "The route has " + count + " stops, and the vehicle's maxStops is " + vehicle.maxStops() + ".";
        }

        private long countIn(Problem problem, IntStream stops) {
            return stops.filter(stop -> !problem.isDepot(stop)).count();
        }
    },

    MAX_DISTANCE("keeps within maxDistance", "raise a maxDistance") {
        @Override
        boolean mayBind(Problem problem) {
            return problem.fleet().vehicles().stream().anyMatch(vehicle -> Double.isFinite(vehicle.maxDistance()));
        }

        @Override
        public @Nullable String fault(Problem problem, Vehicle vehicle, int[] route) {
            double distance =
                    Double.isFinite(vehicle.maxDistance()) ? vehicle.shape().distance(problem.costs(), route) : 0;
            return distance <= vehicle.maxDistance() + Loads.TOLERANCE || distance == Costs.FORBIDDEN
                    ? null
                    : "The route's distance is " + Loads.inWords(distance) + ", and the vehicle's maxDistance is "
                            + Seconds.plain(vehicle.maxDistance()) + ".";
        }
    };

    private final String demand;
    private final String mend;

    RouteLimit(String demand, String mend) {
        this.demand = demand;
        this.mend = mend;
    }

    /** False if no route of the problem could break it. */
    abstract boolean mayBind(Problem problem);

    /** A sentence; null if the route keeps the limit. */
    public abstract @Nullable String fault(Problem problem, Vehicle vehicle, int[] route);

    /** It completes "No plan was found that". */
    public String demand() {
        return demand;
    }

    public String mend() {
        return mend;
    }
}
