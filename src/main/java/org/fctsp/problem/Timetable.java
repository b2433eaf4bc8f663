package org.fctsp.problem;

import java.util.Objects;

/**
 * When a tour reaches each stop, and how late. It shares no code with any search. Positions are those of the tour; on a
 * round trip, the one after the last is the return.
 */
public final class Timetable {

    /** Lateness is counted in microseconds, so that rounding errors neither make a stop late nor rank two tours. */
    public static final double RESOLUTION = 1e-6;

    private static final double TICKS = 1e6;

    private final double[] times;
    private final double[] waits;
    private final double[] late;
    private double lateness;

    /** The problem must have times, and the tour at least one stop. */
    public Timetable(Problem problem, int[] tour) {
        Timing timing = Objects.requireNonNull(problem.rules().timing());
        times = new double[TourCheck.legCount(problem, tour) + 1];
        waits = new double[times.length];
        late = new double[times.length];
        // Counted from the departure, since seconds from 1970 would leave too few digits.
        double clock = 0;
        for (int at = 0; at < times.length; at++) {
            int stop = tour[at % tour.length];
            clock += at == 0 ? 0 : problem.costs().cost(tour[at - 1], stop) / timing.speed();
            double opens = timing.earliest(stop) - timing.departure();
            waits[at] = Math.max(0, opens - clock);
            clock = Math.max(clock, opens);
            times[at] = timing.departure() + clock;
            late[at] = lateBy(clock, timing.latest(stop) - timing.departure());
            lateness += late[at];
            clock += timing.service(stop);
        }
    }

    /** How late service is that begins at the given time. */
    public static double lateBy(double time, double latest) {
        return time > latest + RESOLUTION / 2 ? time - latest : 0;
    }

    /** To the {@link #RESOLUTION}. */
    public static double round(double seconds) {
        return Math.abs(seconds) < 0x1p53 / TICKS ? Math.rint(seconds * TICKS) / TICKS : seconds;
    }

    public int size() {
        return times.length;
    }

    /** When service begins, or the vehicle is back. */
    public double time(int position) {
        return round(times[position]);
    }

    public double waitAt(int position) {
        return round(waits[position]);
    }

    public double latenessAt(int position) {
        return round(late[position]);
    }

    /** The sum over the tour. */
    public double lateness() {
        return round(lateness);
    }
}
