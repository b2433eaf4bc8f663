package org.fctsp.solver.routes.plan;

import java.util.stream.IntStream;

/** Some vehicles, and the clusters that only they may serve for a while. Parts of one plan can be searched apart. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Part(int[] vehicles, int[] clusters) {
    public static Part whole(Model model) {
        return new Part(IntStream.range(0, model.vehicleCount()).toArray(), model.clusters());
    }
}
