package org.fctsp.problem.model;

import java.util.List;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Seconds;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle's hours, in seconds.
 *
 * @param finishBy infinite if the route may end at any time
 * @param breaks in the order in which they are taken
 */
public record Shift(double departure, double finishBy, List<Break> breaks) {
    public static final int MAX_BREAKS = 16;

    /**
     * A rest on a leg. It is left out, with those after it, if the route ends by its latest time.
     *
     * @param earliest when it may begin; minus infinity for any time
     * @param latest when it should have begun
     */
    public record Break(double duration, double earliest, double latest) {}

    public Shift {
        breaks = List.copyOf(breaks);
        Seconds.requireTime(departure, "/departure", "The departure");
        if (finishBy != Double.POSITIVE_INFINITY) {
            Seconds.requireTime(finishBy, "/finishBy", "The finishBy");
        }
        if (breaks.size() > MAX_BREAKS) {
            throw new RequestException(
                    ErrorCode.LIMIT_EXCEEDED, "/breaks", "There are more than " + MAX_BREAKS + " breaks; give fewer.");
        }
        for (int i = 0; i < breaks.size(); i++) {
            check(breaks.get(i), i == 0 ? null : breaks.get(i - 1), "/breaks/" + i, " of break " + (i + 1));
        }
    }

    private static void check(Break rest, @Nullable Break before, String path, String whose) {
        Seconds.requireLength(rest.duration, path + "/duration", "The duration" + whose);
        if (rest.latest == Double.POSITIVE_INFINITY) {
            throw RequestException.invalid(
                    path + "/latest",
                    "The latest time" + whose + " is missing; say by when the break should have begun.");
        }
        Seconds.requireWindow(rest.earliest, rest.latest, path + "/earliest", path + "/latest", whose);
        if (before != null && rest.latest < before.earliest) {
            throw RequestException.invalid(
                    path + "/latest",
                    "The latest time" + whose
                            + " is before the break ahead of it may begin; list the breaks in the order of the day.");
        }
    }

    /** With no end and no breaks. */
    public static Shift from(double departure) {
        return new Shift(departure, Double.POSITIVE_INFINITY, List.of());
    }

    /** Whether it has an end or a break. */
    public boolean hasDeadlines() {
        return finishBy != Double.POSITIVE_INFINITY || !breaks.isEmpty();
    }
}
