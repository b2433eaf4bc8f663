package org.fctsp.files.time.text;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.UsageException;

/** What the user says of a file's times, with {@code --time-format}, where its cells could mean two things. */
public enum TimeHint {
    DAY_FIRST("dmy"),
    MONTH_FIRST("mdy"),
    // What bare numbers in the windows count.
    HOURS("h"),
    MINUTES("min"),
    SECONDS("s"),
    HOURS_AND_MINUTES("hhmm"),
    // What the bare numbers of service times count, or the last part of 0:45.
    SERVICE_MINUTES("service-min"),
    SERVICE_SECONDS("service-s"),

    /** 2:00 is never the afternoon. */
    TWENTY_FOUR_HOURS("24h"),
    /** A window is never moved to the night after the departure. */
    SAME_DAY("same-day");

    private final String word;

    TimeHint(String word) {
        this.word = word;
    }

    public static Set<TimeHint> parse(List<String> words) {
        Set<TimeHint> hints = EnumSet.noneOf(TimeHint.class);
        for (String word : words) {
            hints.add(Stream.of(values())
                    .filter(hint -> hint.word.equalsIgnoreCase(word.strip()))
                    .findFirst()
                    .orElseThrow(() -> new UsageException("--time-format has " + RequestException.quote(word)
                            + "; give some of "
                            + Stream.of(values()).map(hint -> hint.word).collect(Collectors.joining(", ")) + ".")));
        }
        for (Set<TimeHint> rivals : List.of(
                EnumSet.of(DAY_FIRST, MONTH_FIRST),
                EnumSet.range(HOURS, HOURS_AND_MINUTES),
                EnumSet.of(SERVICE_MINUTES, SERVICE_SECONDS))) {
            if (rivals.stream().filter(hints::contains).count() > 1) {
                throw new UsageException("--time-format has more than one of "
                        + rivals.stream().map(hint -> hint.word).collect(Collectors.joining(", ")) + "; keep one.");
            }
        }
        return hints;
    }
}
