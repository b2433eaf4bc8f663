package org.fctsp.solver;

import org.jspecify.annotations.Nullable;

/** The values that a numeric option may have, both ends included. */
public enum OptionRange {
    TIME_LIMIT_MS("timeLimitMs", 1, 0x1p63),
    ANSWER_WITHIN_MS("answerWithinMs", 1, 0x1p63),
    TARGET_COST("targetCost", 0, Double.MAX_VALUE),
    TARGET_GAP("targetGap", 0, Double.MAX_VALUE),
    STALL_MS("stallMs", 1, 0x1p63),
    MAX_GENERATIONS("maxGenerations", 1, 0x1p63),
    THREADS("threads", 1, OptionRange.MAX_THREADS),
    PROGRESS_INTERVAL_MS("progressIntervalMs", 0, 0x1p63),
    POPULATION_SIZE("paper/populationSize", 2, 10_000),
    CROSSOVER_RATE("paper/crossoverRate", 0, 1),
    MUTATION_RATE("paper/mutationRate", 0, 1),
    LOCAL_SEARCH_PERIOD("paper/localSearchPeriod", 1, 1_000_000),
    LAMBDA_FACTOR("paper/lambdaFactor", 0, 10);

    public static final int MAX_THREADS = 256;

    /** Below {@code /options/} in a request. */
    public final String path;

    public final long min;
    public final double max;

    OptionRange(String path, long min, double max) {
        this.path = path;
        this.min = min;
        this.max = max;
    }

    /** An option that is not given is in range. */
    public boolean allows(@Nullable Number value) {
        return value == null || (value.doubleValue() >= min && value.doubleValue() <= max);
    }

    /** Such as "from 1 to 256", or "from 0 up". */
    public String inWords() {
        return "from " + min + (max >= 0x1p63 ? " up" : " to " + (long) max);
    }
}
