package org.fctsp.format;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a request's costs count, where that is known. */
public enum CostUnit {
    SECONDS(1),
    MINUTES(60),
    HOURS(3600),
    METRES(1),
    KILOMETRES(1000),
    MILES(1609.344),
    /** A distance, in a unit that its file does not name. */
    DISTANCE(Double.NaN);

    private final double size;

    CostUnit(double size) {
        this.size = size;
    }

    public boolean isTime() {
        return this == SECONDS || this == MINUTES || this == HOURS;
    }

    /** In seconds or in metres; NaN if unknown. */
    public double size() {
        return size;
    }

    /** The unit that a word such as min or km names, if it names one. */
    public static @Nullable CostUnit named(String word) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "s", "sec", "secs", "seconds" -> SECONDS;
            case "min", "mins", "minutes" -> MINUTES;
            case "h", "hrs", "hours" -> HOURS;
            case "m", "meters", "metres" -> METRES;
            case "km", "kilometers", "kilometres" -> KILOMETRES;
            case "mi", "miles" -> MILES;
            default -> null;
        };
    }
}
