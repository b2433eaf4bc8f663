package org.fctsp.problem.schedule;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The windows and service times of some stops. Times count from the day's departure, since seconds from 1970 would leave too few digits. */
public final class StopHours {
    private static final double[] NO_GAPS = {};

    /** The time on the request's clock that its own counts from. */
    final double zero;

    final double[] opens;
    final double[] closes;
    final double[] service;
    final boolean hasGaps;
    private final double[][] gaps;

    /**
     * Its stops are numbered as they are listed. One that is negative, or has no day, has no window or service.
     *
     * @param returns those at which the vehicle is back at its start, where it neither waits nor serves
     */
    public StopHours(@Nullable WorkingDay day, int[] stops, BitSet returns) {
        opens = new double[stops.length];
        closes = new double[stops.length];
        service = new double[stops.length];
        gaps = new double[stops.length][];
        Arrays.fill(opens, Double.NEGATIVE_INFINITY);
        Arrays.fill(closes, Double.POSITIVE_INFINITY);
        Arrays.fill(gaps, NO_GAPS);
        zero = day == null ? 0 : day.departure();
        for (int i = 0; day != null && i < stops.length; i++) {
            closes[i] = stops[i] < 0 ? closes[i] : day.latest()[stops[i]] - zero;
            if (stops[i] >= 0 && !returns.get(i)) {
                opens[i] = day.earliest()[stops[i]] - zero;
                service[i] = day.service()[stops[i]];
                if (day.gaps()[stops[i]].length > 0) {
                    gaps[i] = DoubleStream.of(day.gaps()[stops[i]])
                            .map(at -> at - zero)
                            .toArray();
                }
            }
        }
        hasGaps = Stream.of(gaps).anyMatch(own -> own.length > 0);
    }

    /** When service begins: in the first window that has not closed, or after the last. */
    double beginAt(int stop, double arrival) {
        double open = opens[stop];
        for (int gap = 0;
                hasGaps && gap < gaps[stop].length && ScheduleEvaluator.lateBy(arrival, gaps[stop][gap]) > 0;
                gap += 2) {
            open = gaps[stop][gap + 1];
        }
        return arrival < open ? open : arrival;
    }

    /** The latest arrival at which service begins by that time, which is no earlier than the first window. */
    double arriveBy(int stop, double begin) {
        for (int gap = 0; hasGaps && gap < gaps[stop].length; gap += 2) {
            if (begin > gaps[stop][gap] && ScheduleEvaluator.lateBy(gaps[stop][gap + 1], begin) > 0) {
                return gaps[stop][gap];
            }
        }
        return begin;
    }
}
