package org.fctsp.problem.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fctsp.problem.Seconds;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shift;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.model.Vehicle;
import org.fctsp.problem.schedule.BreakPlanner;
import org.fctsp.problem.schedule.ScheduleEvaluator;

/**
 * When a tour reaches each stop, where it takes its breaks, and how late it is. Positions are those of the tour; on a
 * round trip, the one after the last is the return.
 */
public final class Timetable {
    /** Lateness is counted in microseconds, so that rounding errors neither make a stop late nor rank two tours. */
    public static final double RESOLUTION = ScheduleEvaluator.RESOLUTION;

    private final double[] times;
    private final double[] waits;
    private final double[] late;
    private final List<TakenBreak> breaks = new ArrayList<>();
    private final double end;
    private final double overtime;
    private final double lateness;
    private final double driving;
    private final double serving;

    /**
     * A break on the leg that leaves a position.
     *
     * @param waited how long the vehicle stood at the leg's end before the break could begin
     */
    public record TakenBreak(int after, double time, double duration, double waited, double lateness) {}

    /** The problem must have times. The breaks go on the legs that make the tour least late. */
    public Timetable(Problem problem, int[] tour) {
        this(problem, problem.vehicle(0), tour);
    }

    /** For any of the problem's vehicles. */
    public Timetable(Problem problem, Vehicle vehicle, int[] tour) {
        this(problem, vehicle, tour, vehicle.shift().departure());
    }

    /** For another departure than the shift's, and no earlier one. */
    private Timetable(Problem problem, Vehicle vehicle, int[] tour, double departure) {
        Timing timing = Objects.requireNonNull(problem.rules().timing());
        double[] drives = new double[vehicle.shape().positionCount(tour.length)];
        Arrays.setAll(drives, at -> at == 0 ? 0 : problem.duration(tour[at - 1], tour[at % tour.length]));
        times = new double[drives.length];
        waits = new double[drives.length];
        late = new double[drives.length];
        ScheduleEvaluator schedule =
                new ScheduleEvaluator(timing.day(vehicle.shift()).leavingAt(departure), tour);
        int[] breaksAfter = BreakPlanner.plan(schedule, tour.length, drives);
        schedule.resume(0, 0);
        for (int at = 0; at < drives.length; at++) {
            double drive = drives[at];
            while (breaks.size() < breaksAfter.length && breaksAfter[breaks.size()] == at - 1) {
                drive = rest(schedule, vehicle.shift().breaks().get(breaks.size()), at - 1, drive, departure);
            }
            late[at] = schedule.latenessAt(at % tour.length, drive);
            if (at == tour.length) {
                schedule.returnTo(0, drive);
                times[at] = departure + schedule.time();
            } else {
                times[at] = departure + schedule.beginAt(at, drive);
                waits[at] = schedule.waitAt(at, drive);
                schedule.visit(at, drive);
            }
        }
        end = departure + schedule.time();
        overtime = schedule.overtime(0);
        lateness = schedule.lateness() + overtime;
        driving = DoubleStream.of(drives).sum();
        serving = IntStream.of(tour).mapToDouble(timing::service).sum();
    }

    private double rest(ScheduleEvaluator schedule, Shift.Break rest, int after, double drive, double departure) {
        double begin = schedule.restBegin(breaks.size());
        double waited = Math.max(0, begin - schedule.time() - drive);
        double latenessBefore = schedule.lateness();
        double left = schedule.rest(breaks.size(), drive);
        breaks.add(new TakenBreak(
                after,
                round(departure + begin),
                rest.duration(),
                round(waited),
                round(schedule.lateness() - latenessBefore)));
        return left;
    }

    /** The latest departure at which the tour is not late, to the second; empty if it is late now, or never would be. */
    public static OptionalDouble latestDeparture(Problem problem, int[] tour) {
        double departure = Objects.requireNonNull(problem.rules().timing()).departure();
        long onTime = 0;
        long tooLate = (long) (4 * Seconds.MAX_SECONDS);
        if (TourCheck.lateness(problem, tour) > 0
                || new Timetable(problem, problem.vehicle(0), tour, departure + tooLate).lateness() == 0) {
            return OptionalDouble.empty();
        }
        while (tooLate - onTime > 1) {
            long middle = Math.min(2 * onTime + 4096, (onTime + tooLate) / 2);
            boolean isLate = new Timetable(problem, problem.vehicle(0), tour, departure + middle).lateness() > 0;
            onTime = isLate ? onTime : middle;
            tooLate = isLate ? middle : tooLate;
        }
        return OptionalDouble.of(departure + onTime);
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

    /** Against the stop's windows; at the last position, also against the end of the shift. */
    public double latenessAt(int position) {
        return round(late[position] + (position == late.length - 1 ? overtime : 0));
    }

    /** Those that are taken, in order. */
    public List<TakenBreak> breaks() {
        return Collections.unmodifiableList(breaks);
    }

    /** Those on the leg that leaves the position. */
    public List<TakenBreak> breaksAfter(int position) {
        return breaks.isEmpty()
                ? List.of()
                : breaks.stream().filter(rest -> rest.after == position).toList();
    }

    /** When the vehicle is back, or has served the last stop of an open path. */
    public double end() {
        return round(end);
    }

    /** By how much that is after the end of the shift. */
    public double overtime() {
        return round(overtime);
    }

    /** The sum over the tour and its breaks. */
    public double lateness() {
        return round(lateness);
    }

    public double driving() {
        return round(driving);
    }

    public double serving() {
        return round(serving);
    }

    /** For stops to open, and for breaks to begin. */
    public double waiting() {
        return round(DoubleStream.of(waits).sum()
                + breaks.stream().mapToDouble(TakenBreak::waited).sum());
    }
}
