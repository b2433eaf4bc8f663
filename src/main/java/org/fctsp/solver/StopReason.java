package org.fctsp.solver;

/** Why a search ended. */
public enum StopReason {
    OPTIMAL,
    CONVERGED,
    TIME_LIMIT,
    TARGET_REACHED,
    STALLED,
    GENERATION_LIMIT,
    CANCELLED
}
