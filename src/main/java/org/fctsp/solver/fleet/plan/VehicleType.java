package org.fctsp.solver.fleet.plan;

import java.util.Objects;
import java.util.stream.IntStream;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Fleet;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.model.Shift;
import org.fctsp.problem.model.Vehicle;
import org.fctsp.solver.network.Reduction;

/** What vehicles have in common that can take each other's routes, in the network's terms. */
public final class VehicleType {
    /** The types are numbered from 0. */
    public final int index;

    /** The nodes at which its route begins and ends; {@link Stops#NONE} if it has none. */
    final int start;

    final int end;
    final boolean returns;

    /** The nodes before its first cluster and after its last. On an open side, that is the free one. */
    final int head;

    final int tail;

    /** Whether it makes a round trip with no ends, so that its last cluster leads to its first. */
    final boolean isCycle;

    /** Beyond the demands of its ends. */
    final double[] capacity;

    /** Its fixed cost. */
    final double fixedLength;

    final Shift shift;

    private VehicleType(int index, Vehicle vehicle, Problem problem, Reduction reduction, int freeNode, int kinds) {
        this.index = index;
        Shape shape = vehicle.shape();
        start = shape.hasStart() ? reduction.nodeOf(shape.start()) : Stops.NONE;
        end = shape.hasEnd() ? reduction.nodeOf(shape.end()) : Stops.NONE;
        returns = shape.roundTrip();
        head = shape.hasStart() ? start : returns && shape.hasEnd() ? end : freeNode;
        tail = shape.hasEnd() ? end : returns && shape.hasStart() ? start : freeNode;
        isCycle = returns && vehicle.ends().length == 0;
        capacity = IntStream.range(0, kinds)
                .mapToDouble(kind -> vehicle.capacity(kind)
                        - Objects.requireNonNull(problem.rules().loads()).load(vehicle.ends(), kind))
                .toArray();
        fixedLength = vehicle.fixedCost() * reduction.lengthPerCost();
        shift = vehicle.shift();
    }

    static VehicleType[] ofEachVehicle(Problem problem, Fleet fleet, Reduction reduction, int freeNode, int kinds) {
        int[] firstAlike = fleet.firstAlike();
        VehicleType[] types = new VehicleType[fleet.size()];
        for (int vehicle = 0, count = 0; vehicle < types.length; vehicle++) {
            types[vehicle] = firstAlike[vehicle] < vehicle
                    ? types[firstAlike[vehicle]]
                    : new VehicleType(count++, fleet.vehicle(vehicle), problem, reduction, freeNode, kinds);
        }
        return types;
    }

    /** Whether a leg leads back from its end to its start. */
    boolean closesAfterEnd() {
        return returns && start != Stops.NONE && end != Stops.NONE;
    }
}
