package org.fctsp.problem.model;

import static org.fctsp.problem.RequestException.quote;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.jspecify.annotations.Nullable;

/** The vehicles that share a problem's stops, and which of them may serve each. A depot is any vehicle's start or end. */
public final class Fleet {
    private final boolean isListed;
    private final List<String> ids;
    private final List<Vehicle> vehicles;
    private final Map<String, Integer> vehicleById = new HashMap<>();
    private final BitSet depots = new BitSet();
    private final BitSet everyVehicle = new BitSet();

    /** By stop. Stops with the same vehicles share a set. */
    private final BitSet[] listed;

    private final BitSet[] allowed;

    /**
     * The vehicles' shapes all have the problem's cluster order.
     *
     * @param ids one for each vehicle
     * @param vehicleIds for each stop that only some vehicles may serve, their ids
     */
    public Fleet(Stops stops, List<String> ids, List<Vehicle> vehicles, Map<Integer, List<String>> vehicleIds) {
        this(true, stops, ids, vehicles, vehicleIds);
        reserveDepots(stops);
        keepOrderAtEnds(stops);
    }

    /** The one vehicle of a request that lists none. */
    public static Fleet of(Stops stops, Vehicle vehicle) {
        return new Fleet(false, stops, List.of("0"), List.of(vehicle), Map.of());
    }

    private Fleet(
            boolean isListed,
            Stops stops,
            List<String> ids,
            List<Vehicle> vehicles,
            Map<Integer, List<String>> vehicleIds) {
        if (vehicles.isEmpty()) {
            throw RequestException.invalid(
                    "/vehicles", "There are no vehicles; give at least one, or leave the field out.");
        }
        this.isListed = isListed;
        this.ids = List.copyOf(ids);
        this.vehicles = List.copyOf(vehicles);
        for (int vehicle = 0; vehicle < vehicles.size(); vehicle++) {
            if (vehicleById.putIfAbsent(id(vehicle), vehicle) != null) {
                throw RequestException.invalid(
                        "/vehicles/" + vehicle + "/id",
                        "The id " + quote(id(vehicle)) + " is used twice; give each vehicle its own.");
            }
            IntStream.of(vehicles.get(vehicle).ends()).forEach(depots::set);
        }
        everyVehicle.set(0, vehicles.size());
        listed = new BitSet[stops.count()];
        Map<List<String>, BitSet> sets = new HashMap<>();
        Arrays.setAll(listed, stop -> {
            List<String> own = vehicleIds.get(stop);
            return own == null ? everyVehicle : sets.computeIfAbsent(own, unused -> resolve(own, stop));
        });
        allowed = listed.clone();
    }

    private BitSet resolve(List<String> named, int stop) {
        BitSet set = new BitSet();
        for (int i = 0; i < named.size(); i++) {
            int vehicle = withId(named.get(i));
            if (vehicle == Stops.NONE) {
                throw RequestException.invalid(
                        "/stops/" + stop + "/vehicles/" + i,
                        "No vehicle has the id " + quote(named.get(i)) + "; use the id of a vehicle, such as "
                                + quote(id(0)) + ".");
            }
            set.set(vehicle);
        }
        return set;
    }

    /** A depot is for its own vehicles, and so is the rest of its cluster. */
    private void reserveDepots(Stops stops) {
        Map<Integer, BitSet> ownersByCluster = new HashMap<>();
        depots.stream().forEach(depot -> allowed[depot] = new BitSet());
        for (int vehicle = 0; vehicle < size(); vehicle++) {
            for (int depot : vehicle(vehicle).ends()) {
                String name = quote(id(vehicle));
                if (!listed[depot].get(vehicle)) {
                    throw RequestException.invalid(
                            "/stops/" + depot + "/vehicles",
                            "The vehicle " + name + " starts or ends at " + quote(stops.id(depot))
                                    + ", which it may not serve; add it to that stop's vehicles.");
                }
                allowed[depot].set(vehicle);
                BitSet owners = ownersByCluster.computeIfAbsent(stops.clusterOf(depot), unused -> new BitSet());
                owners.set(vehicle);
                if (stops.clusterOf(depot) != Stops.NONE && owners.cardinality() > 1) {
                    throw RequestException.invalid(
                            "/stops/" + depot + "/cluster",
                            "The vehicles "
                                    + quote(id(owners.nextSetBit(0))) + " and " + name
                                    + " both start or end in the cluster " + quote(stops.labelOf(depot))
                                    + ", which only one can serve; take " + quote(stops.id(depot))
                                    + " out of the cluster.");
                }
            }
        }
        ownersByCluster.remove(Stops.NONE);
        restrict(stops, ownersByCluster);
    }

    /** A vehicle that starts in a cluster cannot serve those that come earlier in the order; and so for its end. */
    private void keepOrderAtEnds(Stops stops) {
        List<Integer> order = vehicle(0).shape().clusterOrder();
        if (order.isEmpty() || depots.stream().allMatch(depot -> stops.clusterOf(depot) == Stops.NONE)) {
            return;
        }
        Map<Integer, BitSet> byCluster = new HashMap<>();
        for (int vehicle = 0; vehicle < size(); vehicle++) {
            Shape shape = vehicle(vehicle).shape();
            int first = shape.hasStart() ? order.indexOf(stops.clusterOf(shape.start())) : -1;
            int last = shape.hasEnd() ? order.indexOf(stops.clusterOf(shape.end())) : -1;
            if (last >= 0 && last < first) {
                throw RequestException.invalid(
                        "/clusterOrder",
                        "The vehicle " + quote(id(vehicle)) + " ends in the cluster "
                                + quote(stops.labelOf(shape.end())) + "; put that cluster after "
                                + quote(stops.labelOf(shape.start())) + ", in which it starts.");
            }
            for (int rank = 0; rank < order.size(); rank++) {
                byCluster
                        .computeIfAbsent(order.get(rank), unused -> new BitSet())
                        .set(vehicle, rank >= first && (last < 0 || rank <= last));
            }
        }
        restrict(stops, byCluster);
    }

    private void restrict(Stops stops, Map<Integer, BitSet> vehiclesByCluster) {
        Map<BitSet, BitSet> shared = new HashMap<>();
        for (int stop = 0; stop < allowed.length; stop++) {
            BitSet only = vehiclesByCluster.get(stops.clusterOf(stop));
            if (only != null) {
                BitSet both = (BitSet) only.clone();
                both.and(allowed[stop]);
                allowed[stop] = shared.computeIfAbsent(both, same -> same);
            }
        }
    }

    /** Whether the request names its vehicles. If not, its one vehicle drives even with nothing to serve. */
    public boolean isListed() {
        return isListed;
    }

    public List<String> ids() {
        return ids;
    }

    public String id(int vehicle) {
        return ids.get(vehicle);
    }

    public int size() {
        return vehicles.size();
    }

    public Vehicle vehicle(int index) {
        return vehicles.get(index);
    }

    public List<Vehicle> vehicles() {
        return vehicles;
    }

    /** The vehicle of that id, or {@link Stops#NONE}. */
    public int withId(String id) {
        return vehicleById.getOrDefault(id, Stops.NONE);
    }

    public boolean isDepot(int stop) {
        return depots.get(stop);
    }

    /** By the stop's own list, and by where the vehicles start and end. */
    public boolean mayServe(int vehicle, int stop) {
        return allowed[stop].get(vehicle);
    }

    /** Whether some vehicle may not serve the stop. */
    public boolean isPinned(int stop) {
        return allowed[stop].nextClearBit(0) < size();
    }

    /** For the solvers: all that {@link #mayServe} the stop. Do not change the set. */
    public BitSet vehiclesFor(int stop) {
        return allowed[stop];
    }

    /** For each vehicle, the first that is equal to it, and may serve the same stops. */
    public int[] firstAlike() {
        List<BitSet> sets = Stream.of(allowed).distinct().toList();
        Map<List<Object>, Integer> first = new HashMap<>();
        return IntStream.range(0, size())
                .map(index -> {
                    BitSet serves = new BitSet();
                    IntStream.range(0, sets.size())
                            .filter(set -> sets.get(set).get(index))
                            .forEach(serves::set);
                    return first.computeIfAbsent(List.of(vehicle(index), serves), unused -> index);
                })
                .toArray();
    }

    /** The ids that the request lists for the stop; null if it may have any vehicle. */
    public @Nullable List<String> listedFor(int stop) {
        return listed[stop].equals(everyVehicle)
                ? null
                : listed[stop].stream().mapToObj(vehicle -> id(vehicle)).toList();
    }
}
