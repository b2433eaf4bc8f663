package org.fctsp.problem.schedule;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows a vehicle along a route, on one thread. No other code advances a clock. Times count from the departure, since
 * seconds from 1970 would leave too few digits.
 *
 * <p>It can also pass a whole stretch at once, by Vidal's summary of it. Summaries lie in the caller's array, {@link
 * #summarySize} values each.
 */
public final class ScheduleEvaluator {
    /** Lateness is counted in microseconds, so that rounding errors neither make a stop late nor rank two tours. */
    public static final double RESOLUTION = 1e-6;

    private static final double TICKS = 1e6;
    private static final double[] NO_GAPS = {};

    // Setting out for a stretch at t, the vehicle leaves it at clamp(t, EARLIEST, LATEST) + DURATION, with a time warp
    // of WARP + max(0, t - LATEST). That takes a stop's windows as one, so it does not hold for a t between
    // GAP_FROM and GAP_TO, which may bring it to a stop that is closed.
    private static final int EARLIEST = 0;
    private static final int LATEST = 1;
    private static final int DURATION = 2;
    private static final int WARP = 3;
    private static final int GAP_FROM = 4;
    private static final int GAP_TO = 5;

    private final double[] opens;
    private final double[] closes;
    private final double[] service;
    private final double[][] gaps;
    private final boolean hasGaps;
    /** The time on the request's clock that its own counts from. */
    private final double zero;

    private final double leavesAt;
    private final double finishBy;
    private final double[] breakDurations;
    private final double[] breakOpens;
    private final double[] breakCloses;
    private boolean warps;
    private double time;
    private double lateness;

    /** Its stops are numbered as they are listed. One that is negative, or has no day, has no window or service. */
    public ScheduleEvaluator(@Nullable WorkingDay day, int[] stops) {
        opens = new double[stops.length];
        closes = new double[stops.length];
        service = new double[stops.length];
        gaps = new double[stops.length][];
        Arrays.fill(closes, Double.POSITIVE_INFINITY);
        Arrays.fill(gaps, NO_GAPS);
        double departure = day == null ? 0 : day.departure();
        boolean anyGap = false;
        for (int i = 0; day != null && i < stops.length; i++) {
            if (stops[i] >= 0) {
                closes[i] = day.latest()[stops[i]] - departure;
                opens[i] = Math.min(closes[i], Math.max(0, day.earliest()[stops[i]] - departure));
                service[i] = day.service()[stops[i]];
                if (day.gaps()[stops[i]].length > 0) {
                    gaps[i] = DoubleStream.of(day.gaps()[stops[i]])
                            .map(at -> at - departure)
                            .toArray();
                    anyGap = true;
                }
            }
        }
        hasGaps = anyGap;
        zero = departure;
        leavesAt = 0;
        finishBy = day == null ? Double.POSITIVE_INFINITY : day.finishBy() - departure;
        double[][] breaks = day == null ? new double[0][] : day.breaks();
        breakDurations = column(breaks, 0, 0);
        breakOpens = column(breaks, 1, zero);
        breakCloses = column(breaks, 2, zero);
    }

    /** For another shift, which begins no earlier. It shares the other's stops, and so its summaries. */
    public ScheduleEvaluator(ScheduleEvaluator other, WorkingDay day) {
        opens = other.opens;
        closes = other.closes;
        service = other.service;
        gaps = other.gaps;
        hasGaps = other.hasGaps;
        zero = other.zero;
        leavesAt = day.departure() - zero;
        finishBy = day.finishBy() - zero;
        breakDurations = column(day.breaks(), 0, 0);
        breakOpens = column(day.breaks(), 1, zero);
        breakCloses = column(day.breaks(), 2, zero);
    }

    private static double[] column(double[][] rows, int index, double less) {
        double[] column = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            column[i] = rows[i][index] - less;
        }
        return column;
    }

    public static double lateBy(double time, double latest) {
        return time > latest + RESOLUTION ? time - latest : 0;
    }

    /** To the {@link #RESOLUTION}. */
    public static double round(double seconds) {
        return Math.abs(seconds) < 0x1p53 / TICKS ? Math.rint(seconds * TICKS) / TICKS : seconds;
    }

    /**
     * With time warp (Nagata, Bräysy and Dullaert), a late vehicle pays and goes on as if it had come in time. That
     * guides a search better, since one delay is not spread over the rest of the day. It is zero just when lateness is.
     */
    public void setTimeWarp(boolean on) {
        warps = on;
    }

    /** Goes back to a state that {@link #time} and {@link #lateness} gave; two zeros are the departure. */
    public void resume(double earlierTime, double earlierLateness) {
        time = earlierTime;
        lateness = earlierLateness;
    }

    /** Goes back to the beginning of the shift. */
    public void restart() {
        resume(leavesAt, 0);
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
        moveOn(beginAt(stop, drive), closes[stop], service[stop]);
    }

    /** Drives back to the start, where it neither waits nor serves. */
    public void returnTo(int start, double drive) {
        moveOn(time + drive, closes[start], 0);
    }

    /**
     * Drives on, or waits, until the break may begin, and takes it. Returns what is left of the drive.
     *
     * @param index how many breaks it has taken before
     */
    public double rest(int index, double drive) {
        double begin = restBegin(index);
        double left = positive(drive - (begin - time));
        moveOn(begin, breakCloses[index], breakDurations[index]);
        return left;
    }

    private void moveOn(double begin, double latest, double duration) {
        double late = lateBy(begin, latest);
        lateness += late;
        time = (warps ? begin - late : begin) + duration;
    }

    public int breakCount() {
        return breakDurations.length;
    }

    /** When the break would begin if it were taken on the next leg. */
    public double restBegin(int index) {
        return time < breakOpens[index] ? breakOpens[index] : time;
    }

    /** Up to this time of leaving a stop, the next break is no worse for being put off. Infinite if none is left. */
    public double nextBreakOpens(int taken) {
        return taken == breakOpens.length ? Double.POSITIVE_INFINITY : breakOpens[taken];
    }

    /** Whether a break is left that should have begun by then. If not, the route may end then. */
    public boolean isBreakOverdue(int taken, double at) {
        return taken < breakCloses.length && lateBy(at, breakCloses[taken]) > 0;
    }

    /** How late the route would be for its shift if it ended after so many more seconds. */
    public double overtime(double more) {
        return lateBy(time + more, finishBy);
    }

    /** When service would begin if the stop were visited next. */
    public double beginAt(int stop, double drive) {
        double arrival = time + drive;
        double open = opens[stop];
        for (int gap = 0; hasGaps && gap < gaps[stop].length && lateBy(arrival, gaps[stop][gap]) > 0; gap += 2) {
            open = gaps[stop][gap + 1];
        }
        return arrival < open ? open : arrival;
    }

    public double waitAt(int stop, double drive) {
        return beginAt(stop, drive) - (time + drive);
    }

    public double latenessAt(int stop, double drive) {
        return lateBy(time + drive, closes[stop]);
    }

    /** The lateness that one stop right after another cannot avoid, or as a negative number the waiting. */
    public double mismatch(int from, int to, double drive) {
        double between = service[from] + drive;
        return Math.max(0, opens[from] + between - closes[to]) - Math.max(0, opens[to] - between - closes[from]);
    }

    public int summarySize() {
        return hasGaps ? GAP_TO + 1 : GAP_FROM;
    }

    /** Writes the summary of one visit. */
    public void summarise(double[] summaries, int into, int stop, double drive) {
        summaries[into + EARLIEST] = opens[stop] - drive;
        summaries[into + LATEST] = closes[stop] - drive;
        summaries[into + DURATION] = drive + service[stop];
        if (hasGaps) {
            int count = gaps[stop].length;
            summaries[into + GAP_FROM] = count == 0 ? Double.POSITIVE_INFINITY : gaps[stop][0] - drive;
            summaries[into + GAP_TO] = count == 0 ? Double.NEGATIVE_INFINITY : gaps[stop][count - 1] - drive;
        }
    }

    /** Writes the summary of a drive, followed by the stretch that another array sums up. */
    public void summarise(double[] summaries, int into, double[] stretch, double drive) {
        summaries[into + EARLIEST] = stretch[EARLIEST] - drive;
        summaries[into + LATEST] = stretch[LATEST] - drive;
        summaries[into + DURATION] = stretch[DURATION] + drive;
        summaries[into + WARP] = stretch[WARP];
        if (hasGaps) {
            summaries[into + GAP_FROM] = stretch[GAP_FROM] - drive;
            summaries[into + GAP_TO] = stretch[GAP_TO] - drive;
        }
    }

    /** Writes the summary of one stretch followed by another. It may take the place of either. */
    public void join(double[] summaries, int into, int first, int second) {
        double opens = summaries[second + EARLIEST] - summaries[first + DURATION];
        double closes = summaries[second + LATEST] - summaries[first + DURATION];
        double earliest = summaries[first + EARLIEST];
        double latest = summaries[first + LATEST];
        double wait = positive(opens - latest);
        double warp = positive(earliest - closes);
        if (hasGaps) {
            joinGaps(summaries, into, first, second);
        }
        summaries[into + EARLIEST] = (earliest > opens ? earliest : opens) - wait;
        summaries[into + LATEST] = (latest < closes ? latest : closes) + warp;
        summaries[into + DURATION] = summaries[first + DURATION] + summaries[second + DURATION] + wait - warp;
        summaries[into + WARP] = summaries[first + WARP] + summaries[second + WARP] + warp;
    }

    private static void joinGaps(double[] summaries, int into, int first, int second) {
        double gapFrom = summaries[first + GAP_FROM];
        double gapTo = summaries[first + GAP_TO];
        double from = summaries[second + GAP_FROM] - summaries[first + DURATION];
        double to = summaries[second + GAP_TO] - summaries[first + DURATION];
        if (from < summaries[first + LATEST] && to > summaries[first + EARLIEST]) {
            gapFrom = from < summaries[first + EARLIEST] ? Double.NEGATIVE_INFINITY : from < gapFrom ? from : gapFrom;
            gapTo = to > summaries[first + LATEST] ? Double.POSITIVE_INFINITY : to > gapTo ? to : gapTo;
        }
        summaries[into + GAP_FROM] = gapFrom;
        summaries[into + GAP_TO] = gapTo;
    }

    /**
     * Passes a stretch at once. Returns false, having done nothing, if it must be passed in smaller parts.
     *
     * @param until no stop of it may be left after this
     */
    public boolean pass(double[] summaries, int at, double until) {
        double late = positive(time - summaries[at + LATEST]);
        double warp = late + summaries[at + WARP];
        double earliest = summaries[at + EARLIEST];
        double leaves = (time > earliest ? time : earliest) + summaries[at + DURATION] - late;
        // A warp turns the clock back, so an earlier stop may have been left later than the last.
        if (leaves > until
                || (warp > 0 && (!warps || until < Double.POSITIVE_INFINITY))
                || (hasGaps && time > summaries[at + GAP_FROM] && time < summaries[at + GAP_TO])) {
            return false;
        }
        lateness += warp;
        time = leaves;
        return true;
    }

    /** Quicker than {@link Math#max}, which also looks for NaN and -0. */
    private static double positive(double value) {
        return value > 0 ? value : 0;
    }
}
