package org.fctsp.solver.memetic;

import org.fctsp.solver.WorkBudget;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.paths.order.Reordering;

/** Says when the search over the groups' order is worth the time that its tables take to build. */
final class ReorderingPolicy {
    private static final double EARLY_TABLE_WORK_PER_NODE = 25_000;
    private static final double EARLY_TABLE_WORK_PER_POINT = 6250;
    /** The tables grow with the square of the nodes, so on more points than this, kicks gain sooner for a while. */
    private static final int MAX_POINTS_FOR_QUICK_TABLES = 2500;

    private static final double MAX_TABLE_TO_SPENT = 3;
    private static final double MAX_TABLE_TO_LEFT = 0.3;
    /** With smaller groups, moves of nodes do as well. */
    private static final double MIN_MEAN_GROUP = 1.5;

    private final Network network;
    private final double tableWork;

    ReorderingPolicy(Network network) {
        this.network = network;
        tableWork = Reordering.setUpWork(network);
    }

    boolean isPossible() {
        return Double.isFinite(tableWork);
    }

    /** Through a few points, chain moves reverse stretches for next to nothing, and find the order as soon. */
    boolean paysOnceBuilt() {
        return isPossible()
                && (!network.hasPoints() || network.size() > PopulationSizes.SMALL_NETWORK)
                && MIN_MEAN_GROUP * network.groups().count() <= network.size();
    }

    boolean paysAtOnce() {
        return paysOnceBuilt()
                && tableWork
                        <= network.size()
                                * (network.hasPoints() ? EARLY_TABLE_WORK_PER_POINT : EARLY_TABLE_WORK_PER_NODE);
    }

    boolean paysAfter(double spent, WorkBudget work) {
        return paysOnceBuilt() && tableWork <= MAX_TABLE_TO_SPENT * spent && work.affords(tableWork, MAX_TABLE_TO_LEFT);
    }

    boolean hasQuickTables() {
        return !network.hasPoints() || network.size() <= MAX_POINTS_FOR_QUICK_TABLES;
    }
}
