package org.fctsp.solver;

import org.fctsp.problem.RequestException;
import org.jspecify.annotations.Nullable;

/**
 * How to search and when to stop; null where the request is silent.
 *
 * @param replace whether workers cancel the earlier jobs of the request's id, and end them before this one
 * @param asGiven whether the input is taken as it stands, with no check for likely mistakes and no repair
 */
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
        @Nullable Double targetGap,
        boolean replace,
        boolean asGiven) {

    public static final Options DEFAULTS = new Builder().build();

    /**
     * Holds each value to the contract's range. The constructor takes any value.
     *
     * @throws RequestException naming the first option that is out of range
     */
    public void requireValid() {
        requireWithin(OptionRange.TIME_LIMIT_MS, timeLimitMs);
        requireWithin(OptionRange.ANSWER_WITHIN_MS, answerWithinMs);
        requireWithin(OptionRange.TARGET_COST, targetCost);
        requireWithin(OptionRange.TARGET_GAP, targetGap);
        requireWithin(OptionRange.STALL_MS, stallMs);
        requireWithin(OptionRange.MAX_GENERATIONS, maxGenerations);
        requireWithin(OptionRange.THREADS, threads);
        requireWithin(OptionRange.PROGRESS_INTERVAL_MS, progressIntervalMs);
        requireWithin(OptionRange.POPULATION_SIZE, paper.populationSize());
        requireWithin(OptionRange.CROSSOVER_RATE, paper.crossoverRate());
        requireWithin(OptionRange.MUTATION_RATE, paper.mutationRate());
        requireWithin(OptionRange.LOCAL_SEARCH_PERIOD, paper.localSearchPeriod());
        requireWithin(OptionRange.LAMBDA_FACTOR, paper.lambdaFactor());
    }

    private static void requireWithin(OptionRange range, @Nullable Number value) {
        if (!range.allows(value)) {
            throw RequestException.invalid(
                    "/options/" + range.path,
                    "The option " + range.path + " is " + value + "; give a number " + range.inWords() + ".");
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
                .targetGap(targetGap)
                .replace(replace)
                .asGiven(asGiven);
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
        private boolean replace;
        private boolean asGiven;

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

        public Builder replace(boolean value) {
            replace = value;
            return this;
        }

        public Builder asGiven(boolean value) {
            asGiven = value;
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
                    targetGap,
                    replace,
                    asGiven);
        }
    }
}
