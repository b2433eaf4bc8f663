package org.fctsp.problem.schedule;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Follows a vehicle along a route whose breaks have their legs, on one thread. Times count from its departure. */
public final class ScheduleEvaluator {
    /** Lateness is counted in microseconds, so that rounding errors neither make a stop late nor rank two tours. */
    public static final double RESOLUTION = 1e-6;

    private static final double TICKS = 1e6;

    private final StopHours hours;
    private final ShiftHours shift;
    private double time;
    private double lateness;

    /** Its stops are numbered as they are listed. One that is negative, or has no day, has no window or service. */
    public ScheduleEvaluator(@Nullable WorkingDay day, int[] stops) {
        hours = new StopHours(day, stops, new BitSet());
        shift = new ShiftHours(day, hours.zero);
    }

    public static double lateBy(double time, double latest) {
        return time > latest + RESOLUTION ? time - latest : 0;
    }

    /** To the {@link #RESOLUTION}. */
    public static double round(double seconds) {
        return Math.abs(seconds) < 0x1p53 / TICKS ? Math.rint(seconds * TICKS) / TICKS : seconds;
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
        moveOn(beginAt(stop, drive), hours.closes[stop], hours.service[stop]);
    }

    /** Drives back to the start, where it neither waits nor serves. */
    public void returnTo(int start, double drive) {
        moveOn(time + drive, hours.closes[start], 0);
    }

    /**
     * Drives on, or waits, until the break may begin, and takes it. Returns what is left of the drive.
     *
     * @param index how many breaks it has taken before
     */
    public double rest(int index, double drive) {
        double begin = restBegin(index);
        double left = Math.max(0, drive - (begin - time));
        moveOn(begin, shift.breakCloses[index], shift.breakDurations[index]);
        return left;
    }

    private void moveOn(double begin, double latest, double duration) {
        lateness += lateBy(begin, latest);
        time = begin + duration;
    }

    public int breakCount() {
        return shift.breakDurations.length;
    }

    /** When the break would begin if it were taken on the next leg. */
    public double restBegin(int index) {
        return Math.max(time, shift.breakOpens[index]);
    }

    /** Up to this time of leaving a stop, the next break is no worse for being put off. Infinite if none is left. */
    public double nextBreakOpens(int taken) {
        return taken == breakCount() ? Double.POSITIVE_INFINITY : shift.breakOpens[taken];
    }

    /** Whether a break is left that should have begun by then. If not, the route may end then. */
    public boolean isBreakOverdue(int taken, double at) {
        return taken < breakCount() && lateBy(at, shift.breakCloses[taken]) > 0;
    }

    /** How late the route would be for its shift if it ended after so many more seconds. */
    public double overtime(double more) {
        return lateBy(time + more, shift.finishBy);
    }

    /** When service would begin if the stop were visited next. */
    public double beginAt(int stop, double drive) {
        return hours.beginAt(stop, time + drive);
    }

    public double waitAt(int stop, double drive) {
        return beginAt(stop, drive) - (time + drive);
    }

    public double latenessAt(int stop, double drive) {
        return lateBy(time + drive, hours.closes[stop]);
    }
}
