package org.fctsp.solver.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.Costs;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.model.Fleet;
import org.fctsp.problem.model.Loads;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.solver.Budget;

/** Spots a stop that forbidden legs cut off, or vehicles that too much is tied to, so that such a request fails at once. */
final class DeadEnds {
    /** Each is held against every other. */
    private static final int MAX_VEHICLE_SETS = 300;

    private DeadEnds() {}

    static void requireNone(Problem problem, Budget budget) {
        requireLegs(problem, budget);
        Loads loads = problem.rules().loads();
        if (loads != null && problem.vehicleCount() > 1 && problem.hasCapacity()) {
            requireRoomForPins(problem, loads);
        }
    }

    private static void requireRoomForPins(Problem problem, Loads loads) {
        Fleet fleet = problem.fleet();
        Map<BitSet, List<int[]>> pinned = new LinkedHashMap<>();
        int[] required = IntStream.range(0, problem.size())
                .filter(stop -> problem.rules().priority(stop) == 0 && !problem.isDepot(stop))
                .toArray();
        boolean hasPins = IntStream.of(required).anyMatch(fleet::isPinned);
        for (int[] block : hasPins ? problem.stops().blocks(required) : List.<int[]>of()) {
            BitSet common = (BitSet) fleet.vehiclesFor(block[0]).clone();
            IntStream.of(block).forEach(stop -> common.and(fleet.vehiclesFor(stop)));
            pinned.computeIfAbsent(common, unused -> new ArrayList<>()).add(block);
        }
        for (BitSet vehicles : pinned.keySet()) {
            Stream<BitSet> within = pinned.size() > MAX_VEHICLE_SETS
                    ? Stream.of(vehicles)
                    : pinned.keySet().stream().filter(other -> other.stream().allMatch(vehicles::get));
            int[] stops = within.flatMap(set -> Objects.requireNonNull(pinned.get(set)).stream())
                    .flatMapToInt(IntStream::of)
                    .toArray();
            for (int kind = 0; kind < loads.kinds(); kind++) {
                int own = kind;
                double room = vehicles.stream()
                        .mapToDouble(vehicle -> fleet.vehicle(vehicle).capacity(own))
                        .sum();
                if (loads.load(stops, kind) > room + vehicles.cardinality() * Loads.TOLERANCE) {
                    throw new RequestException(
                            ErrorCode.NO_FEASIBLE_TOUR,
                            "/vehicles",
                            "It is proven that no plan fits the loads into the vehicles: only "
                                    + NoPlan.names(vehicles.stream()
                                            .mapToObj(fleet::id)
                                            .toList()) + " may serve " + NoPlan.names(problem.stops(), stops)
                                    + ", which need " + loads.inWords(loads.load(stops, kind), kind)
                                    + " of a capacity of " + Loads.inWords(room)
                                    + "; allow those stops more vehicles, or raise a capacity.");
                }
            }
        }
    }

    private static void requireLegs(Problem problem, Budget budget) {
        List<Shape> shapes = IntStream.range(0, problem.vehicleCount())
                .mapToObj(vehicle -> problem.vehicle(vehicle).shape())
                .toList();
        // Where stops are optional, a tour may be so short that it needs no leg. So may a route with no ends.
        boolean mayBeCutOff = problem.forbidsLegs()
                && (!problem.hasFleet()
                        ? problem.rules().optional() == null
                        : shapes.stream().allMatch(Shape::hasStart));
        for (int stop = 0; mayBeCutOff && stop < problem.size() && !budget.isSpent(); stop++) {
            int own = stop;
            boolean needsNoLeg = problem.hasFleet()
                    && (problem.isDepot(stop) || problem.rules().priority(stop) > 0);
            boolean reached = needsNoLeg
                    || shapes.stream()
                            .anyMatch(shape -> !shape.roundTrip() && (!shape.hasStart() || shape.start() == own));
            boolean left = needsNoLeg
                    || shapes.stream().anyMatch(shape -> !shape.roundTrip() && (!shape.hasEnd() || shape.end() == own));
            for (int other = 0; other < problem.size() && !(reached && left); other++) {
                reached |= other != stop && problem.costs().cost(other, stop) != Costs.FORBIDDEN;
                left |= other != stop && problem.costs().cost(stop, other) != Costs.FORBIDDEN;
            }
            if (!reached || !left) {
                throw new RequestException(
                        ErrorCode.NO_FEASIBLE_TOUR,
                        "/matrix",
                        "Every tour uses a forbidden leg, because none is allowed " + (reached ? "from" : "to")
                                + " the stop "
                                + RequestException.quote(problem.stops().id(stop))
                                + "; allow one, or remove the stop.");
            }
        }
    }
}
