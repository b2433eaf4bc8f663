package org.fctsp.format;

import static org.fctsp.problem.Seconds.MAX_SECONDS;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How a request's author wrote times, so that the answer can be written in the same way. */
public sealed interface TimeFormat {

    String format(double seconds);

    /** A length of time, such as a wait. On a clock, less than a second does not show as none. */
    default String duration(double seconds) {
        return new TimeOfDay().format(seconds > 0 ? Math.max(1, seconds) : 0);
    }

    /** A bare number. */
    record Seconds() implements TimeFormat {
        @Override
        public String format(double seconds) {
            return Plain.number(seconds, 16);
        }

        @Override
        public String duration(double seconds) {
            return format(seconds);
        }
    }

    /** Seconds from midnight, as 08:30:00. The next day goes on from 24:00:00. */
    record TimeOfDay() implements TimeFormat {
        @Override
        public String format(double seconds) {
            long whole = Math.round(Math.abs(seconds));
            return String.format(
                    Locale.ROOT, "%s%02d:%02d:%02d", seconds < 0 ? "-" : "", whole / 3600, whole / 60 % 60, whole % 60);
        }
    }

    /**
     * Seconds from 1970, as an ISO date-time.
     *
     * @param offset null for local times, which are counted as if they were UTC
     */
    record DateTime(@Nullable ZoneOffset offset) implements TimeFormat {
        @Override
        public String format(double seconds) {
            if (Math.abs(seconds) > MAX_SECONDS) {
                return new Seconds().format(seconds);
            }
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(LocalDateTime.ofEpochSecond(
                            Math.round(seconds), 0, Objects.requireNonNullElse(offset, ZoneOffset.UTC)))
                    + Objects.toString(offset, "");
        }
    }
}
