package org.fctsp.format.draft;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Loads;
import org.fctsp.problem.model.OptionalStops;
import org.fctsp.problem.model.Shape;
import org.jspecify.annotations.Nullable;

/** What the stops need carried, how much fits, and which stops may stay behind. */
public final class Cargo {
    private final Map<Integer, List<Double>> demands = new HashMap<>();
    private final Map<Integer, Integer> priorities = new HashMap<>();
    private final BitSet optional = new BitSet();
    private final BitSet required = new BitSet();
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

    /** Even if all the others are made optional. */
    public void makeRequired(int stop) {
        required.set(stop);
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

    List<Double> capacity() {
        return capacity;
    }

    /** A fleet's vehicles hold their own capacities. */
    @Nullable
    Loads toLoads(Stops stops, boolean forFleet) {
        List<Double> limit = forFleet ? List.of() : capacity;
        return demands.isEmpty() && limit.isEmpty()
                ? null
                : new Loads(
                        stops,
                        IntStream.range(0, stops.count())
                                .mapToObj(stop -> demands.getOrDefault(stop, List.of()))
                                .toList(),
                        List.of(),
                        limit.size());
    }

    @Nullable
    OptionalStops toOptionalStops(Stops stops, Shape shape, IntPredicate isDepot) {
        int[] all = IntStream.range(0, hasOptional() ? stops.count() : 0)
                .map(stop -> optional.get(stop) || (allOptional && !required.get(stop) && !isDepot.test(stop))
                        ? priorities.getOrDefault(stop, 1)
                        : 0)
                .toArray();
        return IntStream.of(all).anyMatch(priority -> priority > 0) ? new OptionalStops(stops, shape, all) : null;
    }

    List<String> warnings(FleetDraft fleet) {
        List<String> warnings = new ArrayList<>();
        if (!priorities.isEmpty() && !hasOptional()) {
            warnings.add(
                    "The priorities have no effect, since no stop is optional; they only choose what is left out.");
        }
        if (demands.isEmpty()
                && (!capacity.isEmpty()
                        || fleet.vehicles().stream()
                                .anyMatch(own -> own.capacity != null && !own.capacity.isEmpty()))) {
            warnings.add("The capacity has no effect, since no stop has a demand.");
        }
        return warnings;
    }
}
