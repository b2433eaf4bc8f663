package org.fctsp.solver.tour;

import org.fctsp.solver.Budget;
import org.fctsp.solver.network.Neighbours;
import org.fctsp.solver.network.Network;

/** A network with its candidate legs: all that a local search reads, shared by every thread. */
public record Landscape(Network network, Neighbours leaving, Neighbours arriving) {
    private static final Neighbours.Quota QUOTA = new Neighbours.Quota(5, 4, 2);
    /** With no reversals there are fewer moves to a candidate, and no quadrants to widen the choice. */
    private static final Neighbours.Quota MATRIX_QUOTA = new Neighbours.Quota(8, 11, 2);

    public static Landscape of(Network network, Budget budget) {
        Neighbours.Quota quota = network.hasPoints() ? QUOTA : MATRIX_QUOTA;
        Neighbours leaving = Neighbours.leaving(network, quota, budget);
        return new Landscape(
                network, leaving, network.isDirected() ? Neighbours.arriving(network, quota, budget) : leaving);
    }
}
