package org.fctsp.problem;

import static org.fctsp.problem.RequestException.quote;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.fctsp.problem.internal.schedule.WorkingDay;

/** When the vehicle leaves, how fast it goes, and each stop's service time and time window. All times are seconds. */
public final class Timing implements WorkingDay {

    /** Above any time in seconds from 1970, and below today's in milliseconds. */
    public static final double MAX_SECONDS = 1e11;

    private final double[] service;
    private final double[] earliest;
    private final double[] latest;
    private final double departure;
    private final double speed;

    /**
     * One stop's times. With no window, {@code earliest} is minus infinity and {@code latest} is infinity.
     *
     * @param earliest when service may begin
     * @param latest when service should have begun
     */
    public record StopTimes(double service, double earliest, double latest) {
        public static final StopTimes NONE = new StopTimes(0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** The list has an entry for each stop. The speed is in cost units a second. */
    public Timing(Stops stops, List<StopTimes> times, double departure, double speed) {
        if (times.size() != stops.count()) {
            throw new IllegalArgumentException("There are " + times.size() + " times for " + stops.count() + " stops");
        }
        requireTime(departure, -MAX_SECONDS, "/departure", "The departure");
        if (!(speed >= 1 / Costs.LARGEST && speed <= Costs.LARGEST)) {
            throw RequestException.invalid(
                    "/speed", "The speed is " + plain(speed) + "; give the cost units a second, from 1e-100 to 1e100.");
        }
        for (int stop = 0; stop < times.size(); stop++) {
            check(times.get(stop), "/stops/" + stop, " of the stop " + quote(stops.id(stop)));
        }
        service = times.stream().mapToDouble(StopTimes::service).toArray();
        earliest = times.stream().mapToDouble(StopTimes::earliest).toArray();
        latest = times.stream().mapToDouble(StopTimes::latest).toArray();
        this.departure = departure;
        this.speed = speed;
    }

    private static void check(StopTimes times, String path, String whose) {
        requireTime(times.service, 0, path + "/service", "The service time" + whose);
        if (times.earliest != Double.NEGATIVE_INFINITY) {
            requireTime(times.earliest, -MAX_SECONDS, path + "/earliest", "The earliest time" + whose);
        }
        if (times.latest != Double.POSITIVE_INFINITY) {
            requireTime(times.latest, -MAX_SECONDS, path + "/latest", "The latest time" + whose);
        }
        if (times.latest < times.earliest) {
            throw RequestException.invalid(
                    path + "/latest",
                    "The latest time" + whose + ", " + plain(times.latest) + ", is before its earliest, "
                            + plain(times.earliest) + "; swap them, or add 86400 if the window runs past midnight.");
        }
    }

    private static void requireTime(double seconds, double min, String path, String what) {
        if (!(seconds >= min && seconds <= MAX_SECONDS)) {
            throw RequestException.invalid(
                    path,
                    what + " is " + plain(seconds) + "; give seconds from " + (min == 0 ? "0" : "-1e11") + " to 1e11"
                            + (seconds > 0 ? ", not milliseconds." : "."));
        }
    }

    private static String plain(double value) {
        return Math.abs(value) < 1e18 && (value == 0 || Math.abs(value) > 1e-9)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }

    @Override
    public double service(int stop) {
        return service[stop];
    }

    /** Minus infinity if the stop has none. */
    @Override
    public double earliest(int stop) {
        return earliest[stop];
    }

    /** Infinity if the stop has none. */
    @Override
    public double latest(int stop) {
        return latest[stop];
    }

    @Override
    public double departure() {
        return departure;
    }

    /** Cost units a second. */
    public double speed() {
        return speed;
    }

    /** Whether any stop has a latest time. If none has, the times do not change which tour is best. */
    public boolean hasDeadlines() {
        return Arrays.stream(latest).anyMatch(Double::isFinite);
    }
}
