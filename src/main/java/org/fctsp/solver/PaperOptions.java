package org.fctsp.solver;

/**
 * The parameters of the paper's algorithm.
 *
 * @param boundaryMoves whether 2-opt may also pair a leg inside a cluster with that cluster's entry or exit leg
 */
public record PaperOptions(
        int populationSize,
        double crossoverRate,
        double mutationRate,
        int localSearchPeriod,
        double lambdaFactor,
        boolean boundaryMoves) {
    /** The paper's maximum, which holds when a request sets no other limit. */
    public static final long MAX_GENERATIONS = 5000;

    public static final PaperOptions DEFAULTS = new PaperOptions(20, 1.0, 0.2, 10, 0.3, true);
}
