package org.fctsp.files.time;

import static org.fctsp.problem.RequestException.quote;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Objects;
import org.fctsp.files.time.text.ClockTime;
import org.fctsp.files.time.text.DayClock;
import org.fctsp.files.time.text.Durations;
import org.fctsp.files.time.text.WindowCell;
import org.fctsp.format.Decimal;
import org.fctsp.format.TimeFormat;
import org.fctsp.problem.Clock;
import org.fctsp.problem.UsageException;
import org.fctsp.problem.model.Shift;
import org.jspecify.annotations.Nullable;

/** Reads a flag's time, such as the end of the shift, on the clock that the departure is on. */
public record DayTime(TimeFormat format, double departure) {
    private static final double DAY = 86_400;

    /** With its leading zero, 0800 is no count of seconds. */
    static @Nullable ClockTime clockTimeOf(String text) {
        return ClockTime.parse(text.strip().replaceFirst("^(0\\d)([0-5]\\d)$", "$1:$2"));
    }

    /** On a clock of the day, nor is 1800. */
    private @Nullable ClockTime timeIn(String text) {
        return clockTimeOf(
                format instanceof TimeFormat.Seconds
                        ? text
                        : text.strip().replaceFirst("^([12]\\d)([0-5]\\d)$", "$1:$2"));
    }

    /** A number is seconds on that clock. */
    public double parse(String text, String flag) {
        ClockTime time = timeIn(text);
        double number = Decimal.parse(text.strip());
        boolean isDated = format instanceof TimeFormat.DateTime || departure >= Clock.MIN_UNIX_TIME;
        // On a clock of the day, 18 is surely not meant as seconds.
        if (time == null && (Double.isNaN(number) || (!(format instanceof TimeFormat.Seconds) && number < departure))) {
            throw new UsageException(flag + " has the time " + quote(text) + "; write it like 18:00 or 6 PM.");
        }
        if (time == null) {
            return number;
        }
        if (!isDated) {
            if (time.date() != null) {
                throw new UsageException(flag + " has a date, and the departure has none; give both one, or neither.");
            }
            return time.seconds();
        }
        ZoneOffset zone = format instanceof TimeFormat.DateTime dated ? dated.offset() : null;
        LocalDate day = LocalDate.ofInstant(
                Instant.ofEpochSecond((long) departure), Objects.requireNonNullElse(zone, ZoneOffset.UTC));
        return new DayClock(day, zone).seconds(time);
    }

    /** The same for a time that follows the departure, as 06:00 does 22:00. */
    public double parseLater(String text, String flag) {
        double seconds = parse(text, flag);
        ClockTime time = timeIn(text);
        return time != null && time.date() == null && departure - seconds > DAY / 2 ? seconds + DAY : seconds;
    }

    /** Such as 30m@12:00-13:30: how long, and when it may begin. Or 12:00-12:30, for just that time. */
    public Shift.Break parseBreak(String text, String flag) {
        String[] parts = text.split("@", -1);
        WindowCell whole = parts.length == 1 ? WindowCell.parse(text.strip()) : null;
        if (whole != null && !whole.earliest().isEmpty() && !whole.latest().isEmpty()) {
            double begins = parseLater(whole.earliest(), flag);
            return new Shift.Break(parseLater(whole.latest(), flag) - begins, begins, begins);
        }
        double duration = Durations.parse(parts[0].strip());
        WindowCell begins = parts.length != 2
                ? null
                : Objects.requireNonNullElse(WindowCell.parse(parts[1].strip()), new WindowCell(parts[1], parts[1]));
        if (Double.isNaN(duration) || begins == null || begins.latest().isEmpty()) {
            throw new UsageException(
                    flag + " is " + quote(text) + "; give its length and when it may begin, like 30m@12:00-13:30.");
        }
        return new Shift.Break(
                duration,
                begins.earliest().isEmpty() ? Double.NEGATIVE_INFINITY : parseLater(begins.earliest(), flag),
                parseLater(begins.latest(), flag));
    }
}
