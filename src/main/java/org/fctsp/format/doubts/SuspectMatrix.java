package org.fctsp.format.doubts;

import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Metric;
import org.fctsp.problem.Names;
import org.fctsp.problem.model.Problem;
import org.jspecify.annotations.Nullable;

/** Finds costs of 0 that stand for something else, which would make a tour look better than it is. */
final class SuspectMatrix {
    /** Each is compared with a whole row, so there is a limit. */
    private static final int MAX_ZEROS_TESTED = 500;
    /** Of the costliest leg from the stop. */
    private static final double FAR_SHARE = 0.25;
    /** Two doors of one building may share a point on the road. */
    private static final double SAME_ADDRESS_METRES = 300;

    private final Problem problem;
    private final CostMatrix matrix;
    private final int[] zerosOut;
    private final int[] zerosIn;

    private SuspectMatrix(Problem problem, CostMatrix matrix) {
        this.problem = problem;
        this.matrix = matrix;
        zerosOut = new int[matrix.size()];
        zerosIn = new int[matrix.size()];
        for (int from = 0; from < zerosOut.length; from++) {
            countZeros(from);
        }
    }

    private void countZeros(int from) {
        for (int to = 0; to < zerosIn.length; to++) {
            if (matrix.cost(from, to) == 0 && from != to) {
                zerosOut[from]++;
                zerosIn[to]++;
            }
        }
    }

    /** Only the stops' places make it sure that a 0 is wrong. Without them, it may be a true cost. */
    static void check(Problem problem, CostMatrix matrix, Doubts doubts) {
        String fault = matrix.largest() == 0 && matrix.size() > 1
                ? "Every cost in the matrix is 0, so every tour is as good as any other; check that it was filled in."
                : matrix.size() > 2 ? new SuspectMatrix(problem, matrix).checkZeros() : null;
        if (fault != null) {
            doubts.raiseIf(SuspectMatrix::hasStopsApart, "/matrix", fault);
        }
    }

    private static boolean hasStopsApart(Problem problem) {
        Coordinates places = problem.places();
        return places != null
                && places.metric() == Metric.HAVERSINE
                && IntStream.range(0, problem.size()).anyMatch(stop -> places.cost(0, stop) > SAME_ADDRESS_METRES);
    }

    private @Nullable String checkZeros() {
        List<String> free = new ArrayList<>();
        for (int stop = 0; stop < matrix.size(); stop++) {
            boolean freeOut = isFree(zerosOut, stop);
            boolean freeIn = isFree(zerosIn, stop);
            if ((freeOut || freeIn) && !(freeOut != freeIn && isEnd(stop))) {
                free.add(problem.stops().id(stop));
            }
        }
        if (!free.isEmpty()) {
            return "Every leg into or out of " + Names.of(free) + " costs 0, which makes a free short cut; "
                    + "if a stop is off the road network, fix its place or remove it.";
        }
        return checkFarZeros();
    }

    private boolean isFree(int[] zeros, int stop) {
        return zeros[stop] == matrix.size() - 1;
    }

    /** Free legs to or from an end are the usual way to ask a solver for an open path. */
    private boolean isEnd(int stop) {
        return problem.isDepot(stop);
    }

    private @Nullable String checkFarZeros() {
        int tested = 0;
        for (int from = 0; from < matrix.size(); from++) {
            for (int to = 0; zerosOut[from] > 0 && !isFree(zerosOut, from) && to < matrix.size(); to++) {
                if (from != to
                        && matrix.cost(from, to) == 0
                        && !(isEnd(from) && isEnd(to))
                        && !isFree(zerosIn, to)
                        && areApart(from, to, tested++)) {
                    return "The leg from " + quote(problem.stops().id(from)) + " to "
                            + quote(problem.stops().id(to))
                            + " costs 0, though they seem to be far apart; "
                            + "if 0 means no route, write null or an empty cell for it.";
                }
            }
        }
        return null;
    }

    private boolean areApart(int from, int to, int tested) {
        Coordinates places = problem.places();
        if (places != null && places.metric() == Metric.HAVERSINE) {
            return places.cost(from, to) > SAME_ADDRESS_METRES;
        }
        return tested < MAX_ZEROS_TESTED && isShortCut(from, to);
    }

    /** Stops at one address are equally far from all the others. */
    private boolean isShortCut(int from, int to) {
        double costliest = 0;
        double saving = 0;
        for (int other = 0; other < matrix.size(); other++) {
            double direct = matrix.cost(from, other);
            if (direct != Costs.FORBIDDEN && other != to && !isFree(zerosIn, other)) {
                costliest = Math.max(costliest, direct);
                saving = Math.max(saving, direct - matrix.cost(to, other));
            }
        }
        return saving > FAR_SHARE * costliest;
    }
}
