package org.fctsp.solver.routes.plan;

/** A leg of a route, and the two that would take its place round a chain. It is filled anew for each proposal. */
public final class Detour {
    public int vehicle;
    public int before;
    public int after;
    public long toFirst;
    public long fromLast;
}
