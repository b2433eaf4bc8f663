package org.fctsp.files.time.text;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.fctsp.problem.Names;
import org.fctsp.problem.Window;

/** Puts a window in the part of the day that its writer meant: 2:00-4:00 in the afternoon, and 01:00 in the night after an evening's departure. */
public final class DayParts {
    private static final double HOUR = 3600;
    private static final double HALF_DAY = 12 * HOUR;
    private static final double DAY = 24 * HOUR;

    /** Hardly a window of a working day opens before this, and a night's has closed by then. */
    private static final double DAWN = 7 * HOUR;

    /** With no leading zero, hour past 12, or AM or PM. */
    private static final Pattern TWELVE_HOUR = Pattern.compile("|([1-9]|1[0-2])([:.,]\\d\\d?(:\\d\\d)?)?");

    private final double departure;
    private final boolean isTwelveHour;
    private final boolean mayBeNextDay;
    private final Set<String> inAfternoon = new LinkedHashSet<>();
    private final Set<String> inNextNight = new LinkedHashSet<>();

    /** The departure counts from midnight, and the cells are all the windows' ends. */
    public DayParts(double departure, List<String> cells, Set<TimeHint> hints) {
        this.departure = departure;
        isTwelveHour =
                !hints.contains(TimeHint.TWENTY_FOUR_HOURS) && cells.stream().allMatch(TWELVE_HOUR.asMatchPredicate());
        mayBeNextDay = !hints.contains(TimeHint.SAME_DAY);
    }

    /**
     * The window counts from its day's midnight, and an open end is infinite. It may still end before it begins.
     *
     * @param hasOwnDate whether its row says which day that is
     */
    public Window place(Window written, boolean hasOwnDate, String stop) {
        Window window = isTwelveHour ? inDaytime(written) : written;
        if (!window.equals(written)) {
            inAfternoon.add(stop);
        }
        double earliest = window.earliest();
        double latest = window.latest();
        if (latest < earliest && (latest <= DAWN || latest + DAY - earliest <= HALF_DAY)) {
            // It runs over midnight, which a departure in the small hours has behind it.
            return !hasOwnDate && departure < latest
                    ? new Window(Double.NEGATIVE_INFINITY, latest)
                    : new Window(earliest, latest + DAY);
        }
        if (mayBeNextDay && !hasOwnDate && departure - (Double.isFinite(latest) ? latest : earliest) > HALF_DAY) {
            inNextNight.add(stop);
            return new Window(earliest + DAY, latest + DAY);
        }
        return window;
    }

    private Window inDaytime(Window window) {
        double earliest = window.earliest();
        double latest = window.latest();
        if (latest < earliest && latest < HALF_DAY && latest + HALF_DAY > earliest) {
            return new Window(earliest, latest + HALF_DAY);
        }
        double first = Double.isFinite(earliest) ? earliest : latest;
        double last = Double.isFinite(latest) ? latest : earliest;
        // An opening at 6:00 with no end is the morning's, and has merely passed.
        boolean isEarly = first < (Double.isFinite(latest) ? DAWN : DAWN - HOUR) || departure >= HALF_DAY;
        boolean wasMissed = last < departure && last < HALF_DAY && last + HALF_DAY > departure;
        return isEarly && wasMissed ? new Window(earliest + HALF_DAY, latest + HALF_DAY) : window;
    }

    public void report(Consumer<String> warnings) {
        if (!inAfternoon.isEmpty()) {
            warnings.accept("The windows have no AM or PM, and those of " + Names.of(List.copyOf(inAfternoon))
                    + " are read as reaching the afternoon; --time-format 24h takes them as written.");
        }
        if (!inNextNight.isEmpty()) {
            warnings.accept(
                    "The windows of " + Names.of(List.copyOf(inNextNight))
                            + " are read as after the midnight that follows the departure; --time-format same-day takes them as written.");
        }
    }
}
