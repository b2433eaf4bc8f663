package org.fctsp.problem;

import java.util.Objects;
import org.fctsp.problem.internal.schedule.ScheduleEvaluator;

/**
 * When a tour reaches each stop, and how late. Positions are those of the tour; on a round trip, the one after the last
 * is the return.
 */
public final class Timetable {
    /** Lateness is counted in microseconds, so that rounding errors neither make a stop late nor rank two tours. */
    public static final double RESOLUTION = ScheduleEvaluator.RESOLUTION;

    private final double[] times;
    private final double[] waits;
    private final double[] late;
    private final double lateness;

    /** The problem must have times, and the tour at least one stop. */
    public Timetable(Problem problem, int[] tour) {
        Timing timing = Objects.requireNonNull(problem.rules().timing());
        times = new double[TourCheck.legCount(problem, tour) + 1];
        waits = new double[times.length];
        late = new double[times.length];
        ScheduleEvaluator schedule = new ScheduleEvaluator(timing, tour);
        for (int at = 0; at < times.length; at++) {
            int visit = at % tour.length;
            double drive = at == 0 ? 0 : problem.duration(tour[at - 1], tour[visit]);
            times[at] = timing.departure() + schedule.beginAt(visit, drive);
            waits[at] = schedule.waitAt(visit, drive);
            late[at] = schedule.latenessAt(visit, drive);
            schedule.visit(visit, drive);
        }
        lateness = schedule.lateness();
    }

    /** How late service is that begins at the given time. */
    public static double lateBy(double time, double latest) {
        return ScheduleEvaluator.lateBy(time, latest);
    }

    /** To the {@link #RESOLUTION}. */
    public static double round(double seconds) {
        return ScheduleEvaluator.round(seconds);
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
