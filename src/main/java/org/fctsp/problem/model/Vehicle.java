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
 * What one route is held to. It has no name, so that vehicles of one type are equal.
 *
 * @param shift it counts only if the problem has times
 * @param capacity an amount of each kind; empty for no limit
 * @param fixedCost what it costs to use the vehicle at all
 * @param maxStops beside its start and its end
 */
public record Vehicle(
        Shape shape, Shift shift, List<Double> capacity, double fixedCost, int maxStops, double maxDistance) {
    public static final int ANY_STOPS = Integer.MAX_VALUE;

    public Vehicle {
        capacity = List.copyOf(capacity);
        Loads.requireAmounts(capacity, "/capacity", "The capacity");

        if (!(fixedCost >= 0 && fixedCost <= Costs.LARGEST)) {
            throw RequestException.invalid(
                    "/fixedCost", "The fixedCost is " + Seconds.plain(fixedCost) + "; give a number from 0 to 1e100.");
        }
        if (maxStops < 0) {
            throw RequestException.invalid(
                    "/maxStops", "The maxStops is " + maxStops + "; give a whole number from 0.");
        }
        if (!(maxDistance >= 0)) {
            throw RequestException.invalid(
                    "/maxDistance", "The maxDistance is " + Seconds.plain(maxDistance) + "; give a number from 0.");
        }
    }

    /** With no limit on its stops or its distance. */
    public Vehicle(Shape shape, Shift shift, List<Double> capacity, double fixedCost) {
        this(shape, shift, capacity, fixedCost, ANY_STOPS, Double.POSITIVE_INFINITY);
    }

    /** With no limits, and no cost of its own. */
    public static Vehicle of(Shape shape) {
        return new Vehicle(shape, Shift.from(0), List.of(), 0);
    }

    public Vehicle with(Shape other) {
        return new Vehicle(other, shift, capacity, fixedCost, maxStops, maxDistance);
    }

    public Vehicle inOrder(List<Integer> clusterOrder) {
        return with(new Shape(shape.start(), shape.end(), shape.roundTrip(), clusterOrder));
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
