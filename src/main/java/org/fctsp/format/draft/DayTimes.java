package org.fctsp.format.draft;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fctsp.format.CostUnit;
import org.fctsp.format.TimeFormat;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.fctsp.problem.Window;
import org.fctsp.problem.model.Shift;
import org.fctsp.problem.model.Timing;
import org.jspecify.annotations.Nullable;

/** The stops' times, the shift and the speed. */
public final class DayTimes {
    private static final Timing.StopTimes MISSING = new Timing.StopTimes(Double.NaN, Double.NaN, Double.NaN);

    /** Only the stops that have a time. */
    private final Map<Integer, Timing.StopTimes> times = new HashMap<>();

    private final FleetDraft fleet;
    private @Nullable Double defaultService;
    private @Nullable Double departure;
    private @Nullable Double speed;
    private double finishBy = Double.POSITIVE_INFINITY;
    private List<Shift.Break> breaks = List.of();
    private TimeFormat format = new TimeFormat.Seconds();

    DayTimes(FleetDraft fleet) {
        this.fleet = fleet;
    }

    /** A missing time is NaN. */
    public void set(int stop, double service, double earliest, double latest) {
        if (!Double.isNaN(service) || !Double.isNaN(earliest) || !Double.isNaN(latest)) {
            times.put(stop, new Timing.StopTimes(service, earliest, latest));
        }
    }

    /** With any number of windows. An open end is infinite. */
    public void set(int stop, double service, List<Window> windows) {
        if (windows.isEmpty()) {
            set(stop, service, Double.NaN, Double.NaN);
        } else {
            times.put(stop, Timing.StopTimes.of(service, windows));
        }
    }

    public void setFinishBy(double value) {
        finishBy = value;
    }

    public void setBreaks(List<Shift.Break> value) {
        breaks = value;
    }

    private Timing.StopTimes of(int stop) {
        return times.getOrDefault(stop, MISSING);
    }

    /** Whether any stop has a time, or a shift an end or a break. */
    public boolean hasAny() {
        return !times.isEmpty()
                || defaultService != null
                || finishBy != Double.POSITIVE_INFINITY
                || !breaks.isEmpty()
                || fleet.hasDeadlines();
    }

    /** Whether the stops have service times, and nothing can be late or has asked for a timetable. */
    boolean hasOnlyServices() {
        return !times.isEmpty()
                && defaultService == null
                && finishBy == Double.POSITIVE_INFINITY
                && breaks.isEmpty()
                && !fleet.hasDeadlines()
                && times.values().stream()
                        .allMatch(own -> !Double.isFinite(own.earliest()) && !Double.isFinite(own.latest()));
    }

    void clear() {
        times.clear();
    }

    /** The service time of the stops that have none of their own. */
    public @Nullable Double defaultService() {
        return defaultService;
    }

    public void setDefaultService(@Nullable Double value) {
        defaultService = value;
    }

    public @Nullable Double departure() {
        return departure;
    }

    public void setDeparture(@Nullable Double value) {
        departure = value;
    }

    public @Nullable Double speed() {
        return speed;
    }

    public void setSpeed(@Nullable Double value) {
        speed = value;
    }

    /** How the file wrote its times, for the files that the result is saved as. */
    public TimeFormat format() {
        return format;
    }

    public void setFormat(TimeFormat value) {
        format = value;
    }

    Optional<String> warning(CostSource costs) {
        if (costs.hasDurations() && (speed != null || !hasAny())) {
            return Optional.of(
                    hasAny()
                            ? "The speed is ignored, because there are durations."
                            : "No stop has a time, so the durations only forbid legs; give one stop a service of 0 to get times.");
        }
        return !hasAny()
                        && (departure != null
                                || speed != null
                                || fleet.vehicles().stream().anyMatch(own -> own.departure != null))
                ? Optional.of("No stop has a time, so the departure and the speed are ignored; "
                        + "give one stop a service of 0 to get times.")
                : Optional.empty();
    }

    @Nullable
    Timing toTiming(Stops stops, CostSource costs, @Nullable CostMatrix durations, boolean geographic) {
        if (!hasAny()) {
            return null;
        }
        if (speed == null && durations == null && !costs.hasMatrix() && costs.name() == null) {
            throw RequestException.invalid(
                    "/speed",
                    "Times need a speed, since there is no matrix; give one in "
                            + (geographic ? "metres" : "cost units") + " a second.");
        }
        CostUnit matrixUnit = costs.unit();
        if (speed == null && durations == null && matrixUnit != null && !matrixUnit.isTime()) {
            throw RequestException.invalid(
                    "/speed",
                    "Times need a speed, since the matrix has distances; "
                            + "give one, such as --speed 30km/h, or a matrix of durations.");
        }
        List<Timing.StopTimes> all = IntStream.range(0, stops.count())
                .mapToObj(this::of)
                .map(own -> new Timing.StopTimes(
                        orElse(own.service(), Objects.requireNonNullElse(defaultService, 0.0)),
                        orElse(own.earliest(), Double.NEGATIVE_INFINITY),
                        orElse(own.latest(), Double.POSITIVE_INFINITY),
                        own.windows()))
                .toList();
        return new Timing(
                stops,
                all,
                toShift().departure(),
                durations != null
                        ? 1
                        : Objects.requireNonNullElse(speed, matrixUnit == null ? 1 : 1 / matrixUnit.size()),
                durations);
    }

    Shift toShift() {
        return new Shift(Objects.requireNonNullElse(departure, 0.0), finishBy, breaks);
    }

    private static double orElse(double value, double fallback) {
        return Double.isNaN(value) ? fallback : value;
    }
}
