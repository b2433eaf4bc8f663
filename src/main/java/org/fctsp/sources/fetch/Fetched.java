package org.fctsp.sources.fetch;

import java.util.List;
import org.fctsp.format.CostUnit;
import org.fctsp.problem.matrix.HalfMatrix;
import org.jspecify.annotations.Nullable;

/**
 * One request's legs, as views of what the source holds.
 *
 * @param durations in seconds; null unless the source has them beside other costs
 * @param unit of the costs; null if the source does not say
 */
public record Fetched(
        HalfMatrix.Entries costs,
        HalfMatrix.@Nullable Entries durations,
        @Nullable CostUnit unit,
        List<String> warnings) {}
