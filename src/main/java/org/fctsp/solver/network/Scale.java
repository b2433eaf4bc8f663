package org.fctsp.solver.network;

import org.fctsp.problem.Metric;

/**
 * The factor that turns costs into whole numbers: as fine as will fit, and a power of ten so that decimals are exact.
 */
final class Scale {
    static final double LONGEST_CYCLE = 0x1p49;

    private Scale() {}

    static double of(Points points) {
        Metric metric = points.metric;
        boolean whole = metric != Metric.EUCLIDEAN && metric != Metric.MANHATTAN && metric != Metric.HAVERSINE;
        double bound = whole || metric.isSpherical() ? points.costBound() : 2 * points.extent();
        double scale = fitting(bound, points.count(), LONGEST_CYCLE);
        return whole ? Math.min(1, scale) : scale;
    }

    static double fitting(double costliestLeg, int legs, double longestCycle) {
        return Math.pow(10, Math.floor(Math.log10(longestCycle / (legs + 1) / Math.max(costliestLeg, 1e-200))));
    }
}
