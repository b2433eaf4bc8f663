package org.fctsp.problem.model;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.Costs;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Seconds;
import org.fctsp.problem.Stops;

/**
 * What one route is held to.
 *
 * @param shift it counts only if the problem has times
 * @param capacity an amount of each kind; empty for no limit
 * @param fixedCost what it costs to use the vehicle at all
 */
public record Vehicle(String id, Shape shape, Shift shift, List<Double> capacity, double fixedCost) {
    public Vehicle {
        capacity = List.copyOf(capacity);
        Loads.requireAmounts(capacity, "/capacity", "The capacity");
        requireFixedCost(fixedCost);
    }

    static void requireFixedCost(double fixedCost) {
        if (!(fixedCost >= 0 && fixedCost <= Costs.LARGEST)) {
            throw RequestException.invalid(
                    "/fixedCost", "The fixedCost is " + Seconds.plain(fixedCost) + "; give a number from 0 to 1e100.");
        }
    }

    public Vehicle inOrder(List<Integer> clusterOrder) {
        return new Vehicle(
                id, new Shape(shape.start(), shape.end(), shape.roundTrip(), clusterOrder), shift, capacity, fixedCost);
    }

    /** Infinite if there is no limit. */
    public double capacity(int kind) {
        return kind < capacity.size() ? capacity.get(kind) : Double.POSITIVE_INFINITY;
    }

    /** Its start and its end, if it has them. */
    public int[] ends() {
        return IntStream.of(shape.start(), shape.end())
                .filter(stop -> stop != Stops.NONE)
                .toArray();
    }

    /** The stops, with whichever of its start and end they lack. */
    public int[] withEnds(int[] stops) {
        IntPredicate isLacking = end -> end != Stops.NONE && IntStream.of(stops).noneMatch(stop -> stop == end);
        return Stream.of(
                        IntStream.of(shape.start()).filter(isLacking),
                        IntStream.of(stops),
                        IntStream.of(shape.end()).filter(isLacking))
                .flatMapToInt(part -> part)
                .toArray();
    }
}
