package org.fctsp.solver.routes.moves;

/** What a step is for, which says how it is best made. */
public enum Aim {
    SHORTEN,
    /** No plan has kept the limits yet. */
    REPAIR,
    /** Optional stops compete for room. */
    TRADE
}
