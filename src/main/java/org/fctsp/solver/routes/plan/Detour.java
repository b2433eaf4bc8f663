package org.fctsp.solver.routes.plan;

/** A leg of a route, and the two that would take its place round a chain. It is filled anew for each proposal. */
public final class Detour {
    public int vehicle;
    public int before;
    public int after;
    public long toFirst;
    public long fromLast;

    /** What it adds to the route's length, with the chain's own. */
    public long addedLength(Links plan, Chain chain) {
        return toFirst + chain.length() + fromLast - plan.leg(before);
    }
}
