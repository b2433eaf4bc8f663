package org.fctsp.problem.model;

import static org.fctsp.problem.RequestException.quote;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.jspecify.annotations.Nullable;

/** Rejects a fleet that a sum or a list shows to be unable to serve the required stops. */
final class FleetCheck {
    private final Stops stops;
    private final Rules rules;
    private final Fleet fleet;

    /** For each vehicle and kind, what it carries beyond the demands of its own start and end. */
    private final double[][] room;

    private FleetCheck(Stops stops, Rules rules, Fleet fleet) {
        this.stops = stops;
        this.rules = rules;
        this.fleet = fleet;
        room = IntStream.range(0, fleet.size()).mapToObj(this::roomOf).toArray(double[][]::new);
    }

    static void require(Stops stops, Rules rules, Fleet fleet) {
        int[] required = IntStream.range(0, stops.count())
                .filter(stop -> rules.priority(stop) == 0 && !fleet.isDepot(stop))
                .toArray();
        requireStopsForAll(required.length, fleet);
        if (!fleet.isListed()) {
            requireRoomAlone(rules.loads(), fleet.vehicle(0), required);
            return;
        }
        FleetCheck check = new FleetCheck(stops, rules, fleet);
        for (int vehicle = 0; vehicle < fleet.size(); vehicle++) {
            check.requireEnds(vehicle);
        }
        stops.blocks(required).forEach(check::requireVehicle);
        check.requireRoomForAll(required);
    }

    private static void requireStopsForAll(int required, Fleet fleet) {
        long allowed = fleet.vehicles().stream().mapToLong(Vehicle::maxStops).sum();
        if (required > allowed) {
            throw RequestException.invalid(
                    fleet.isListed() ? "/vehicles" : "/maxStops",
                    "There are " + required + " required stops, and maxStops allows " + allowed
                            + " in all; raise it, add a vehicle, or make some stops optional.");
        }
    }

    private static void requireRoomAlone(@Nullable Loads loads, Vehicle vehicle, int[] required) {
        for (int kind = 0; loads != null && kind < vehicle.capacity().size(); kind++) {
            double load = loads.load(vehicle.withEnds(required), kind);
            if (!fits(load, vehicle.capacity(kind))) {
                throw RequestException.invalid(
                        "/capacity",
                        "The required stops need " + loads.excess(load, kind, vehicle.capacity(kind))
                                + "; raise the capacity, or make some stops optional.");
            }
        }
    }

    private double[] roomOf(int index) {
        Loads loads = rules.loads();
        Vehicle vehicle = fleet.vehicle(index);
        if (loads == null) {
            return new double[0];
        }
        int given = vehicle.capacity().size();
        if (given > 0 && given != loads.kinds()) {
            throw RequestException.invalid(
                    "/vehicles/" + index + "/capacity",
                    "The capacity of the vehicle " + quote(fleet.id(index)) + " has " + given
                            + (given == 1 ? " amount" : " amounts") + ", and the demands have " + loads.kinds()
                            + "; give each the same kinds.");
        }
        return IntStream.range(0, loads.kinds())
                .mapToDouble(
                        kind -> vehicle.capacity(kind) - (loads.hasPickups() ? 0 : loads.load(vehicle.ends(), kind)))
                .toArray();
    }

    private void requireEnds(int index) {
        Vehicle vehicle = fleet.vehicle(index);
        if (rules.timing() != null
                && !vehicle.shape().hasStart()
                && vehicle.shape().roundTrip()) {
            throw RequestException.invalid(
                    "/vehicles/" + index + "/start",
                    "Times need a start; name the stop that the vehicle " + quote(fleet.id(index)) + " leaves from.");
        }
        for (int depot : vehicle.ends()) {
            if (rules.priority(depot) > 0) {
                throw RequestException.invalid(
                        "/stops/" + depot + "/optional",
                        "The vehicle " + quote(fleet.id(index)) + " starts or ends at " + quote(stops.id(depot))
                                + ", so that cannot be left out; do not make it optional.");
            }
        }
    }

    /** The stops are the required ones of a cluster, or one that stands alone. */
    private void requireVehicle(int[] block) {
        BitSet common = (BitSet) fleet.vehiclesFor(block[0]).clone();
        for (int stop : block) {
            if (fleet.vehiclesFor(stop).isEmpty()) {
                throw RequestException.invalid(
                        "/stops/" + stop + "/vehicles",
                        "No vehicle may serve the stop " + quote(stops.id(stop))
                                + (List.of().equals(fleet.listedFor(stop))
                                        ? "; list one"
                                        : ", given the clusters in which they start and end; list another")
                                + ", or make the stop optional.");
            }
            common.and(fleet.vehiclesFor(stop));
            if (common.isEmpty()) {
                throw RequestException.invalid(
                        "/stops/" + stop + "/vehicles",
                        nameOf(block) + " needs one vehicle, and none may serve both " + quote(stops.id(stop))
                                + " and the stops before it; give them a vehicle in common, or split the cluster.");
            }
        }
        if (common.stream().allMatch(vehicle -> fleet.vehicle(vehicle).maxStops() < block.length)) {
            throw RequestException.invalid(
                    "/stops/" + block[0],
                    nameOf(block)
                            + " is more than the maxStops of any vehicle that may serve it; raise one, or make some stops optional.");
        }
        Loads loads = rules.loads();
        if (loads != null) {
            requireRoom(block, common, loads);
        }
    }

    private void requireRoom(int[] block, BitSet vehicles, Loads loads) {
        double[] needs = IntStream.range(0, loads.kinds())
                .mapToDouble(kind -> loads.load(block, kind))
                .toArray();
        if (vehicles.stream()
                .anyMatch(vehicle ->
                        IntStream.range(0, needs.length).allMatch(kind -> fits(needs[kind], room[vehicle][kind])))) {
            return;
        }
        String path = "/stops/" + block[0] + "/demand";
        String mend = "; raise a capacity, "
                + (block.length > 1 ? "split the cluster, or make some of its stops" : "or make the stop")
                + " optional.";
        for (int kind = 0; kind < needs.length; kind++) {
            int own = kind;
            double most = vehicles.stream()
                    .mapToDouble(vehicle -> room[vehicle][own])
                    .max()
                    .orElseThrow();
            if (!fits(needs[kind], most)) {
                throw RequestException.invalid(
                        path,
                        nameOf(block) + " needs " + loads.inWords(needs[kind], kind)
                                + ", and the largest vehicle that may serve it carries "
                                + Loads.inWords(Math.max(0, most)) + mend);
            }
        }
        throw RequestException.invalid(
                path,
                nameOf(block) + " needs "
                        + DoubleStream.of(needs).mapToObj(Loads::inWords).collect(Collectors.joining(" and "))
                        + ", and no vehicle that may serve it carries all of that" + mend);
    }

    private void requireRoomForAll(int[] required) {
        Loads loads = rules.loads();
        for (int kind = 0; loads != null && kind < loads.kinds(); kind++) {
            int own = kind;
            double total = Stream.of(room)
                    .mapToDouble(amounts -> Math.max(0, amounts[own]))
                    .sum();
            if (!fits(loads.load(required, kind), total + (fleet.size() - 1) * Loads.TOLERANCE)) {
                throw RequestException.invalid(
                        "/vehicles",
                        "The required stops need " + loads.inWords(loads.load(required, kind), kind)
                                + ", and the whole fleet carries " + Loads.inWords(total)
                                + "; add a vehicle, raise a capacity, or make some stops optional.");
            }
        }
    }

    private static boolean fits(double load, double limit) {
        return load <= limit + Loads.TOLERANCE;
    }

    private String nameOf(int[] block) {
        return stops.clusterOf(block[0]) == Stops.NONE
                ? "The stop " + quote(stops.id(block[0]))
                : "The cluster " + quote(stops.labelOf(block[0]));
    }
}
