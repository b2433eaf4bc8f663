package org.fctsp.solver.network;

import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Costs;
import org.fctsp.problem.matrix.NoRoute;

/**
 * Turns a matrix's costs into whole lengths. Where a few huge costs would round the others to nothing, the huge ones
 * get a coarser factor of their own, and still outweigh any tour of ordinary legs.
 */
final class MatrixScale {
    /** The costliest leg that matters should have at least this many units. */
    private static final double MIN_UNITS = 1e6;
    /** Tours of ordinary legs keep to this share of the longest leg, which leaves the rest for ranking huge legs. */
    private static final double ORDINARY_SHARE = 1.0 / 64;
    /** Restart the search on a new scale if it is this many times finer. */
    private static final double MIN_REFINEMENT = 100;

    /** Huge legs are told by a length that no path of ordinary ones through a group reaches. */
    private static final double PATH_LEGS = 100;

    private final double costliest;
    private final double factor;
    private final double hugeFactor;
    private final double minHugeLength;
    private final boolean hasOutliers;
    private final long noRouteLength;

    /** No leg that costs more than a known tour can be in a better one, so all those may have one length. */
    MatrixScale(CostMatrix matrix, double tourCost) {
        costliest = Math.min(matrix.largest(), cap(tourCost));
        double longestCycle = matrix.forbidsLegs() ? (double) Network.FORBIDDEN : Scale.LONGEST_CYCLE;
        hugeFactor = Scale.fitting(costliest, matrix.size(), longestCycle);
        double ordinary = NoRoute.in(matrix).costliestOrdinary();
        hasOutliers = ordinary < costliest && ordinary * hugeFactor < MIN_UNITS;
        minHugeLength = ORDINARY_SHARE * costliest * hugeFactor;
        factor = hasOutliers ? Math.max(hugeFactor, Scale.fitting(ordinary, matrix.size(), minHugeLength)) : hugeFactor;
        noRouteLength = ordinary < costliest
                ? length(Math.min(costliest, PATH_LEGS * ordinary))
                : matrix.forbidsLegs() ? Network.FORBIDDEN : Long.MAX_VALUE;
    }

    double factor() {
        return factor;
    }

    long noRouteLength() {
        return noRouteLength;
    }

    private static double cap(double tourCost) {
        return tourCost > 0 ? 2 * tourCost : Double.POSITIVE_INFINITY;
    }

    long length(double cost) {
        if (cost == Costs.FORBIDDEN) {
            return Network.FORBIDDEN;
        }
        double capped = Math.min(cost, costliest);
        return (long) (Math.min(capped * factor, Math.max(minHugeLength, capped * hugeFactor)) + 0.5);
    }

    /** Whether a tour of this cost allows a scale that is much finer, or that needs no second factor. */
    boolean isTooCoarseFor(double tourCost) {
        return cap(tourCost) * MIN_REFINEMENT < costliest && (hasOutliers || tourCost * factor < MIN_UNITS * MIN_UNITS);
    }
}
