package org.fctsp.problem.reasons;

import static org.fctsp.problem.RequestException.quote;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Fleet;
import org.fctsp.problem.model.Loads;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Vehicle;
import org.fctsp.problem.plan.Plan;

/** Says which limit keeps each stop out of a fleet's plan. It gives the {@link Reasons} of the likeliest vehicle. */
public final class FleetReasons {
    /** Stops of the routes that are looked at for all the stops left out together, to find the nearest route. */
    private static final int MAX_WORK = 400_000;

    private final Problem problem;
    private final Fleet fleet;
    private final int stopsLeftOut;

    /** A vehicle that is not used has its ends. */
    private final int[][] routes;

    private final double[][] room;
    private final Map<Integer, Integer> vehicleOfCluster = new HashMap<>();
    private final Map<Integer, Reasons> byVehicle = new HashMap<>();

    public FleetReasons(Problem problem, Fleet fleet, Plan plan, int stopsLeftOut) {
        this.problem = problem;
        this.fleet = fleet;
        this.stopsLeftOut = stopsLeftOut;
        Loads loads = problem.rules().loads();
        routes = new int[fleet.size()][];
        room = new double[fleet.size()][loads == null ? 0 : loads.kinds()];
        for (int index = 0; index < routes.length; index++) {
            Vehicle vehicle = fleet.vehicle(index);
            int[] served = plan.route(index);
            routes[index] = served.length > 0 ? served : vehicle.ends();
            for (int cluster : problem.stops().runs(routes[index])) {
                vehicleOfCluster.put(cluster, index);
            }
            for (int kind = 0; loads != null && kind < loads.kinds(); kind++) {
                room[index][kind] = vehicle.capacity(kind) - loads.load(routes[index], kind);
            }
        }
    }

    /** One sentence or two. */
    public String of(int stop) {
        Integer owner = vehicleOfCluster.get(problem.stops().clusterOf(stop));
        if (owner != null) {
            String lead = "Its cluster is with " + quote(fleet.id(owner));
            return fleet.mayServe(owner, stop) ? lead + ". " + on(owner, stop) : lead + ", which may not serve it.";
        }
        BitSet allowed = fleet.vehiclesFor(stop);
        if (allowed.isEmpty()) {
            return "No vehicle may serve it.";
        }
        int[] withRoom = allowed.stream()
                .filter(vehicle -> shortfall(vehicle, stop) <= Loads.TOLERANCE)
                .toArray();
        if (withRoom.length == 0) {
            int roomiest = least(allowed.stream(), vehicle -> shortfall(vehicle, stop));
            return "No vehicle that may serve it has room; " + quote(fleet.id(roomiest)) + " comes closest. "
                    + on(roomiest, stop);
        }
        int nearest = least(IntStream.of(withRoom), vehicle -> distance(vehicle, stop));
        return "The nearest vehicle that could take it is " + quote(fleet.id(nearest)) + ". " + on(nearest, stop);
    }

    private String on(int vehicle, int stop) {
        return byVehicle
                .computeIfAbsent(
                        vehicle, unused -> new Reasons(problem, fleet.vehicle(vehicle), routes[vehicle], stopsLeftOut))
                .of(stop);
    }

    private double shortfall(int vehicle, int stop) {
        Loads loads = problem.rules().loads();
        double most = 0;
        for (int kind = 0; loads != null && kind < loads.kinds(); kind++) {
            most = Math.max(most, loads.demand(stop, kind) - room[vehicle][kind]);
        }
        return most;
    }

    /** To a sample of the route's stops. */
    private double distance(int vehicle, int stop) {
        int[] route = routes[vehicle];
        int stride = 1 + route.length / Math.max(1, MAX_WORK / stopsLeftOut / routes.length);
        double least = route.length == 0 ? 0 : Double.MAX_VALUE;
        for (int at = route.length - 1 - (stride - 1) / 2; at >= 0; at -= stride) {
            least = Math.min(least, problem.costs().cost(route[at], stop));
        }
        return least;
    }

    private static int least(IntStream vehicles, IntToDoubleFunction key) {
        int best = Stops.NONE;
        double least = Double.POSITIVE_INFINITY;
        for (int vehicle : vehicles.toArray()) {
            double value = key.applyAsDouble(vehicle);
            if (best == Stops.NONE || value < least) {
                best = vehicle;
                least = value;
            }
        }
        return best;
    }
}
