package org.fctsp.problem.internal.schedule;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Follows a vehicle along a route, on one thread. No other code advances a clock. Times count from the departure, since
 * seconds from 1970 would leave too few digits.
 *
 * <p>It can also pass a whole stretch at once, by Vidal's summary of it. Summaries lie in the caller's array, {@link
 * #SUMMARY_SIZE} values each.
 */
public final class ScheduleEvaluator {
    /** Lateness is counted in microseconds, so that rounding errors neither make a stop late nor rank two tours. */
    public static final double RESOLUTION = 1e-6;

    public static final int SUMMARY_SIZE = 4;

    private static final double TICKS = 1e6;

    // Setting out for a stretch at t, the vehicle leaves it at clamp(t, EARLIEST, LATEST) + DURATION, with a time warp
    // of WARP + max(0, t - LATEST).
    private static final int EARLIEST = 0;
    private static final int LATEST = 1;
    private static final int DURATION = 2;
    private static final int WARP = 3;

    private final double[] opens;
    private final double[] closes;
    private final double[] service;
    private boolean warps;
    private double time;
    private double lateness;

    /** Its stops are numbered as they are listed. One that is negative, or has no day, has no window or service. */
    public ScheduleEvaluator(@Nullable WorkingDay day, int[] stops) {
        opens = new double[stops.length];
        closes = new double[stops.length];
        service = new double[stops.length];
        Arrays.fill(closes, Double.POSITIVE_INFINITY);
        for (int i = 0; day != null && i < stops.length; i++) {
            if (stops[i] >= 0) {
                closes[i] = day.latest(stops[i]) - day.departure();
                opens[i] = Math.min(closes[i], Math.max(0, day.earliest(stops[i]) - day.departure()));
                service[i] = day.service(stops[i]);
            }
        }
    }

    public static double lateBy(double time, double latest) {
        return time > latest + RESOLUTION / 2 ? time - latest : 0;
    }

    /** To the {@link #RESOLUTION}. */
    public static double round(double seconds) {
        return Math.abs(seconds) < 0x1p53 / TICKS ? Math.rint(seconds * TICKS) / TICKS : seconds;
    }

    /**
     * With time warp (Nagata, Bräysy and Dullaert), a late vehicle pays and goes on as if it had come in time. That guides
     * a search better, since one delay is not spread over the rest of the day. It is zero just when lateness is.
     */
    public void setTimeWarp(boolean on) {
        warps = on;
    }

    /** Goes back to a state that {@link #time} and {@link #lateness} gave; two zeros are the departure. */
    public void resume(double earlierTime, double earlierLateness) {
        time = earlierTime;
        lateness = earlierLateness;
    }

    /** When the vehicle sets out from the last stop that it served. */
    public double time() {
        return time;
    }

    /** The sum so far, not yet rounded. */
    public double lateness() {
        return lateness;
    }

    /** Drives to the stop for so long, waits for it to open, and serves it. */
    public void visit(int stop, double drive) {
        double begin = beginAt(stop, drive);
        double late = lateBy(begin, closes[stop]);
        lateness += late;
        time = (warps ? begin - late : begin) + service[stop];
    }

    /** When service would begin if the stop were visited next. */
    public double beginAt(int stop, double drive) {
        double arrival = time + drive;
        return arrival < opens[stop] ? opens[stop] : arrival;
    }

    public double waitAt(int stop, double drive) {
        return Math.max(0, opens[stop] - (time + drive));
    }

    public double latenessAt(int stop, double drive) {
        return lateBy(beginAt(stop, drive), closes[stop]);
    }

    /** The lateness that one stop right after another cannot avoid, or as a negative number the waiting. */
    public double mismatch(int from, int to, double drive) {
        double between = service[from] + drive;
        return Math.max(0, opens[from] + between - closes[to]) - Math.max(0, opens[to] - between - closes[from]);
    }

    /** Writes the summary of one visit. */
    public void summarise(double[] summaries, int into, int stop, double drive) {
        summaries[into + EARLIEST] = opens[stop] - drive;
        summaries[into + LATEST] = closes[stop] - drive;
        summaries[into + DURATION] = drive + service[stop];
    }

    /** Writes the summary of one stretch followed by another. */
    public static void join(double[] summaries, int into, int first, int second) {
        double opens = summaries[second + EARLIEST] - summaries[first + DURATION];
        double closes = summaries[second + LATEST] - summaries[first + DURATION];
        double earliest = summaries[first + EARLIEST];
        double latest = summaries[first + LATEST];
        double wait = positive(opens - latest);
        double warp = positive(earliest - closes);
        summaries[into + EARLIEST] = (earliest > opens ? earliest : opens) - wait;
        summaries[into + LATEST] = (latest < closes ? latest : closes) + warp;
        summaries[into + DURATION] = summaries[first + DURATION] + summaries[second + DURATION] + wait - warp;
        summaries[into + WARP] = summaries[first + WARP] + summaries[second + WARP] + warp;
    }

    /** Passes a stretch at once. Returns false, having done nothing, if it must be passed in smaller parts. */
    public boolean pass(double[] summaries, int at) {
        double late = positive(time - summaries[at + LATEST]);
        double warp = late + summaries[at + WARP];
        if (!warps && warp > 0) {
            return false;
        }
        double earliest = summaries[at + EARLIEST];
        lateness += warp;
        time = (time > earliest ? time : earliest) + summaries[at + DURATION] - late;
        return true;
    }

    /** Quicker than {@link Math#max}, which also looks for NaN and -0. */
    private static double positive(double value) {
        return value > 0 ? value : 0;
    }
}
