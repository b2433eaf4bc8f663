package org.fctsp.format.doubts;

import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;

/** Tells longitudes and latitudes from places on a plane, where nothing says which they are. */
public final class Degrees {
    /** How far the stops' middle is from 0,0, over their extent. A floor plan begins near its origin. */
    private static final double MIN_OFFSET = 1.5;
    /** The same, for numbers that are too round to be evidence themselves. */
    private static final double MIN_OFFSET_IF_ROUND = 20;

    private Degrees() {}

    /** Either of the two may be the latitude. */
    public static boolean areLikely(int count, IntToDoubleFunction first, IntToDoubleFunction second) {
        return areLikely(count, first, second, MIN_OFFSET);
    }

    /** The same, with so small an extent that nobody would lay out a plane that way. */
    static boolean areOfOneTown(int count, IntToDoubleFunction first, IntToDoubleFunction second) {
        return areLikely(count, first, second, MIN_OFFSET_IF_ROUND);
    }

    private static boolean areLikely(
            int count, IntToDoubleFunction first, IntToDoubleFunction second, double minOffset) {
        DoubleSummaryStatistics x = new DoubleSummaryStatistics();
        DoubleSummaryStatistics y = new DoubleSummaryStatistics();
        int precise = 0;
        int whole = 0;
        for (int stop = 0; stop < count; stop++) {
            double one = first.applyAsDouble(stop);
            double other = second.applyAsDouble(stop);
            if (!areInRange(one, other)) {
                return false;
            }
            x.accept(one);
            y.accept(other);
            precise += isPrecise(one) || isPrecise(other) ? 1 : 0;
            whole += one == Math.rint(one) && other == Math.rint(other) ? 1 : 0;
        }
        double extent = Math.max(x.getMax() - x.getMin(), y.getMax() - y.getMin());
        return 2 * whole < count
                && extent > 0
                && Math.hypot(x.getAverage(), y.getAverage())
                        > (2 * precise > count ? minOffset : MIN_OFFSET_IF_ROUND) * extent;
    }

    public static boolean areInRange(double one, double other) {
        return Math.max(Math.abs(one), Math.abs(other)) <= 180 && Math.min(Math.abs(one), Math.abs(other)) <= 90;
    }

    /** Has more than two decimals. */
    public static boolean isPrecise(double value) {
        return Math.abs(100 * value - Math.rint(100 * value)) > 1e-6;
    }
}
