package org.fctsp.format.internal.draft;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fctsp.problem.Loads;
import org.fctsp.problem.OptionalStops;
import org.fctsp.problem.Shape;
import org.fctsp.problem.Stops;
import org.jspecify.annotations.Nullable;

/** What the stops need carried, how much fits, and which stops may stay behind. */
public final class Cargo {
    private final Map<Integer, List<Double>> demands = new HashMap<>();
    private final Map<Integer, Integer> priorities = new HashMap<>();
    private final BitSet optional = new BitSet();
    private List<Double> capacity = List.of();
    private boolean allOptional;

    Cargo() {}

    public void setDemand(int stop, List<Double> amounts) {
        if (!amounts.isEmpty()) {
            demands.put(stop, amounts);
        }
    }

    public void setCapacity(List<Double> amounts) {
        capacity = amounts;
    }

    /** From 1 to {@link OptionalStops#MAX_PRIORITY}. It counts only if the stop is optional. */
    public void setPriority(int stop, int priority) {
        priorities.put(stop, priority);
    }

    public void makeOptional(int stop) {
        optional.set(stop);
    }

    /** But for the start and the end. */
    public void makeAllOptional() {
        allOptional = true;
    }

    public boolean isOptional(int stop) {
        return optional.get(stop);
    }

    public boolean hasOptional() {
        return allOptional || !optional.isEmpty();
    }

    @Nullable
    Loads toLoads(Stops stops) {
        return demands.isEmpty() && capacity.isEmpty()
                ? null
                : new Loads(
                        stops,
                        IntStream.range(0, stops.count())
                                .mapToObj(stop -> demands.getOrDefault(stop, List.of()))
                                .toList(),
                        capacity);
    }

    @Nullable
    OptionalStops toOptionalStops(Stops stops, Shape shape) {
        int[] all = IntStream.range(0, hasOptional() ? stops.count() : 0)
                .map(stop -> optional.get(stop) || (allOptional && stop != shape.start() && stop != shape.end())
                        ? priorities.getOrDefault(stop, 1)
                        : 0)
                .toArray();
        return IntStream.of(all).anyMatch(priority -> priority > 0) ? new OptionalStops(stops, shape, all) : null;
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (!priorities.isEmpty() && !hasOptional()) {
            warnings.add(
                    "The priorities have no effect, since no stop is optional; they only choose what is left out.");
        }
        if (!capacity.isEmpty() && demands.isEmpty()) {
            warnings.add("The capacity has no effect, since no stop has a demand.");
        }
        return warnings;
    }
}
