package org.fctsp.solver.routes.plan;

import java.util.stream.IntStream;

/** Some vehicles, and the clusters that only they may serve for a while. Parts of one plan can be searched apart. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Part(int[] vehicles, int[] clusters) {
    public static Part whole(Model model) {
        return new Part(IntStream.range(0, model.vehicleCount()).toArray(), model.clusters());
    }

    /** Without the vehicles that have no stop in the plan. */
    public Part usedIn(Snapshot plan) {
        return new Part(
                IntStream.of(vehicles)
                        .filter(vehicle -> plan.routes()[vehicle].length > 0)
                        .toArray(),
                clusters);
    }
}
