package org.fctsp.problem.model;

import static org.fctsp.problem.RequestException.quote;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Costs;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Seconds;
import org.fctsp.problem.Stops;
import org.fctsp.problem.Window;
import org.fctsp.problem.schedule.WorkingDay;
import org.jspecify.annotations.Nullable;

/** How long the legs take, and each stop's service time and windows. All times are seconds. */
public final class Timing {
    /** For one stop. */
    public static final int MAX_WINDOWS = 32;

    private static final double[] NO_GAPS = {};

    private final WorkingDay day;
    private final double speed;
    private final @Nullable CostMatrix durations;
    private final boolean hasWindows;

    /**
     * One stop's times. With no window, {@code earliest} is minus infinity and {@code latest} is infinity.
     *
     * @param earliest when service may begin
     * @param latest when service should have begun
     * @param windows those that lie from the one to the other, in order and apart; none if there is only one
     */
    public record StopTimes(double service, double earliest, double latest, List<Window> windows) {
        public static final StopTimes NONE = new StopTimes(0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

        public StopTimes {
            windows = List.copyOf(windows);
            if (!windows.isEmpty()
                    && (Double.compare(earliest, windows.get(0).earliest()) != 0
                            || Double.compare(
                                            latest,
                                            windows.get(windows.size() - 1).latest())
                                    != 0)) {
                throw new IllegalArgumentException("The windows must lie from earliest to latest");
            }
        }

        /** With at most one window. */
        public StopTimes(double service, double earliest, double latest) {
            this(service, earliest, latest, List.of());
        }

        /** With one window or more. */
        public static StopTimes of(double service, List<Window> windows) {
            return new StopTimes(
                    service,
                    windows.get(0).earliest(),
                    windows.get(windows.size() - 1).latest(),
                    windows.size() == 1 ? List.of() : windows);
        }
    }

    /**
     * The list has an entry for each stop. The speed is in cost units a second. The durations, if there are any, are each leg's seconds, and replace the speed. */
    public Timing(Stops stops, List<StopTimes> times, double departure, double speed, @Nullable CostMatrix durations) {
        if (times.size() != stops.count() || (durations != null && durations.size() != stops.count())) {
            throw new IllegalArgumentException("The times and durations must be those of " + stops.count() + " stops");
        }
        if (!(speed >= 1 / Costs.LARGEST && speed <= Costs.LARGEST)) {
            throw RequestException.invalid(
                    "/speed",
                    "The speed is " + Seconds.plain(speed) + "; give the cost units a second, from 1e-100 to 1e100.");
        }
        for (int stop = 0; stop < times.size(); stop++) {
            check(times.get(stop), "/stops/" + stop, " of the stop " + quote(stops.id(stop)));
        }
        day = new WorkingDay(
                departure,
                Double.POSITIVE_INFINITY,
                times.stream().mapToDouble(StopTimes::service).toArray(),
                times.stream().mapToDouble(StopTimes::earliest).toArray(),
                times.stream().mapToDouble(StopTimes::latest).toArray(),
                times.stream().map(own -> gapsBetween(own.windows)).toArray(double[][]::new),
                new double[0][]);
        this.speed = speed;
        this.durations = durations;
        hasWindows = times.stream()
                .anyMatch(
                        own -> Double.isFinite(own.earliest) || Double.isFinite(own.latest) || !own.windows.isEmpty());
    }

    private static double[][] breaksOf(Shift shift) {
        return shift.breaks().stream()
                .map(rest -> new double[] {rest.duration(), rest.earliest(), rest.latest()})
                .toArray(double[][]::new);
    }

    private static void check(StopTimes times, String path, String whose) {
        Seconds.requireLength(times.service, path + "/service", "The service time" + whose);
        if (times.windows.isEmpty()) {
            Seconds.requireWindow(times.earliest, times.latest, path + "/earliest", path + "/latest", whose);
        }
        if (times.windows.size() > MAX_WINDOWS) {
            throw new RequestException(
                    ErrorCode.LIMIT_EXCEEDED,
                    path + "/windows",
                    "The windows" + whose + " are more than " + MAX_WINDOWS + "; give fewer.");
        }
        for (int i = 0; i < times.windows.size(); i++) {
            Window window = times.windows.get(i);
            String own = path + "/windows/" + i;
            Seconds.requireWindow(
                    window.earliest(), window.latest(), own + "/0", own + "/1", " in window " + (i + 1) + whose);
            if (i > 0 && window.earliest() <= times.windows.get(i - 1).latest()) {
                throw RequestException.invalid(
                        own,
                        "Window " + (i + 1) + whose + " opens before window " + i
                                + " has closed; list them in order, and join those that meet.");
            }
        }
    }

    private static double[] gapsBetween(List<Window> windows) {
        double[] gaps = windows.size() < 2 ? NO_GAPS : new double[2 * windows.size() - 2];
        Arrays.setAll(
                gaps,
                i -> i % 2 == 0
                        ? windows.get(i / 2).latest()
                        : windows.get(i / 2 + 1).earliest());
        return gaps;
    }

    /** All that the schedule of a vehicle with this shift is made from. */
    public WorkingDay day(Shift other) {
        return new WorkingDay(
                other.departure(),
                other.finishBy(),
                day.service(),
                day.earliest(),
                day.latest(),
                day.gaps(),
                breaksOf(other));
    }

    public double service(int stop) {
        return day.service()[stop];
    }

    /** When its first window opens; minus infinity if it has none. */
    public double earliest(int stop) {
        return day.earliest()[stop];
    }

    /** When its last window closes; infinity if it has none. */
    public double latest(int stop) {
        return day.latest()[stop];
    }

    /** At least one, whose ends may be infinite. */
    public List<Window> windows(int stop) {
        double[] gaps = day.gaps()[stop];
        return IntStream.rangeClosed(0, gaps.length / 2)
                .mapToObj(i -> new Window(
                        i == 0 ? earliest(stop) : gaps[2 * i - 1], 2 * i == gaps.length ? latest(stop) : gaps[2 * i]))
                .toList();
    }

    /** The request's own, which a vehicle of a fleet need not share. */
    public double departure() {
        return day.departure();
    }

    /** Cost units a second. It is not used if there are durations. */
    public double speed() {
        return speed;
    }

    /** Each leg's seconds; null if they follow from its cost and the speed. */
    public @Nullable CostMatrix durations() {
        return durations;
    }

    /** Whether any stop has a window. */
    public boolean hasWindows() {
        return hasWindows;
    }

    public boolean hasSeveralWindowsAtAStop() {
        return Stream.of(day.gaps()).anyMatch(gaps -> gaps.length > 0);
    }

    /** Whether any window closes. */
    public boolean hasDeadlines() {
        return Arrays.stream(day.latest()).anyMatch(Double::isFinite);
    }
}
