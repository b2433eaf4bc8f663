package org.fctsp.solver;

import org.fctsp.problem.RequestException;
import org.jspecify.annotations.Nullable;

/** How to search and when to stop; null where the request is silent. */
public record Options(
        Algorithm algorithm,
        @Nullable Long timeLimitMs,
        @Nullable Double targetCost,
        @Nullable Long stallMs,
        @Nullable Long maxGenerations,
        long seed,
        @Nullable Integer threads,
        long progressIntervalMs,
        PaperOptions paper,
        @Nullable Long answerWithinMs,
        @Nullable Double targetGap) {
    /** The maximum that a request may ask for. */
    public static final int MOST_THREADS = 256;

    public static final Options DEFAULTS = new Builder().build();

    /** With no {@code targetGap}. */
    public Options(
            Algorithm algorithm,
            @Nullable Long timeLimitMs,
            @Nullable Double targetCost,
            @Nullable Long stallMs,
            @Nullable Long maxGenerations,
            long seed,
            @Nullable Integer threads,
            long progressIntervalMs,
            PaperOptions paper,
            @Nullable Long answerWithinMs) {
        this(
                algorithm,
                timeLimitMs,
                targetCost,
                stallMs,
                maxGenerations,
                seed,
                threads,
                progressIntervalMs,
                paper,
                answerWithinMs,
                null);
    }

    /** With no {@code answerWithinMs} or {@code targetGap}. */
    public Options(
            Algorithm algorithm,
            @Nullable Long timeLimitMs,
            @Nullable Double targetCost,
            @Nullable Long stallMs,
            @Nullable Long maxGenerations,
            long seed,
            @Nullable Integer threads,
            long progressIntervalMs,
            PaperOptions paper) {
        this(
                algorithm,
                timeLimitMs,
                targetCost,
                stallMs,
                maxGenerations,
                seed,
                threads,
                progressIntervalMs,
                paper,
                null);
    }

    /**
     * Holds each value to the contract's range. The constructors take any value.
     *
     * @throws RequestException naming the first option that is out of range
     */
    public void requireValid() {
        requireWithin("timeLimitMs", timeLimitMs, 1, Long.MAX_VALUE);
        requireWithin("answerWithinMs", answerWithinMs, 1, Long.MAX_VALUE);
        requireWithin("targetCost", targetCost, 0, Double.MAX_VALUE);
        requireWithin("targetGap", targetGap, 0, Double.MAX_VALUE);
        requireWithin("stallMs", stallMs, 1, Long.MAX_VALUE);
        requireWithin("maxGenerations", maxGenerations, 1, Long.MAX_VALUE);
        requireWithin("threads", threads, 1, MOST_THREADS);
        requireWithin("progressIntervalMs", progressIntervalMs, 0, Long.MAX_VALUE);
        requireWithin("paper/populationSize", paper.populationSize(), 2, 10_000);
        requireWithin("paper/crossoverRate", paper.crossoverRate(), 0, 1);
        requireWithin("paper/mutationRate", paper.mutationRate(), 0, 1);
        requireWithin("paper/localSearchPeriod", paper.localSearchPeriod(), 1, 1_000_000);
        requireWithin("paper/lambdaFactor", paper.lambdaFactor(), 0, 10);
    }

    private static void requireWithin(String option, @Nullable Number value, long min, Number max) {
        if (value != null && !(value.doubleValue() >= min && value.doubleValue() <= max.doubleValue())) {
            throw RequestException.invalid(
                    "/options/" + option,
                    "The option " + option + " is " + value + "; give a number from " + min
                            + (max.doubleValue() >= 0x1p63 ? " up." : " to " + max + "."));
        }
    }

    public Builder toBuilder() {
        return new Builder()
                .algorithm(algorithm)
                .timeLimitMs(timeLimitMs)
                .targetCost(targetCost)
                .stallMs(stallMs)
                .maxGenerations(maxGenerations)
                .seed(seed)
                .threads(threads)
                .progressIntervalMs(progressIntervalMs)
                .paper(paper)
                .answerWithinMs(answerWithinMs)
                .targetGap(targetGap);
    }

    /** Starts from the contract's defaults. */
    public static final class Builder {
        private Algorithm algorithm = Algorithm.DEFAULT;
        private @Nullable Long timeLimitMs;
        private @Nullable Double targetCost;
        private @Nullable Long stallMs;
        private @Nullable Long maxGenerations;
        private long seed = 1;
        private @Nullable Integer threads;
        private long progressIntervalMs = 250;
        private PaperOptions paper = PaperOptions.DEFAULTS;
        private @Nullable Long answerWithinMs;
        private @Nullable Double targetGap;

        public Builder algorithm(Algorithm value) {
            algorithm = value;
            return this;
        }

        public Builder timeLimitMs(@Nullable Long value) {
            timeLimitMs = value;
            return this;
        }

        public Builder targetCost(@Nullable Double value) {
            targetCost = value;
            return this;
        }

        public Builder stallMs(@Nullable Long value) {
            stallMs = value;
            return this;
        }

        public Builder maxGenerations(@Nullable Long value) {
            maxGenerations = value;
            return this;
        }

        public Builder seed(long value) {
            seed = value;
            return this;
        }

        public Builder threads(@Nullable Integer value) {
            threads = value;
            return this;
        }

        public Builder progressIntervalMs(long value) {
            progressIntervalMs = value;
            return this;
        }

        public Builder paper(PaperOptions value) {
            paper = value;
            return this;
        }

        public Builder answerWithinMs(@Nullable Long value) {
            answerWithinMs = value;
            return this;
        }

        public Builder targetGap(@Nullable Double value) {
            targetGap = value;
            return this;
        }

        public Options build() {
            return new Options(
                    algorithm,
                    timeLimitMs,
                    targetCost,
                    stallMs,
                    maxGenerations,
                    seed,
                    threads,
                    progressIntervalMs,
                    paper,
                    answerWithinMs,
                    targetGap);
        }
    }
}
