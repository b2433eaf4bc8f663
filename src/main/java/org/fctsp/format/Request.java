package org.fctsp.format;

import java.util.List;
import org.fctsp.problem.Problem;
import org.fctsp.solver.Options;
import org.jspecify.annotations.Nullable;

/**
 * A request that has been read and found valid.
 *
 * @param initialTour stop numbers, perhaps in need of repair; empty if none was given
 * @param metadata the text of a JSON object
 */
public record Request(
        @Nullable String id,
        Problem problem,
        Options options,
        List<Integer> initialTour,
        @Nullable String metadata,
        List<String> warnings) {
    public int[] sketch() {
        return initialTour.stream().mapToInt(Integer::intValue).toArray();
    }
}
