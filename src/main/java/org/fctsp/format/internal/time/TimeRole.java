package org.fctsp.format.internal.time;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fctsp.format.internal.table.Columns;
import org.jspecify.annotations.Nullable;

/** What a column of times can hold, and the headings that it goes by. */
enum TimeRole {
    EARLIEST("earliest(start|begin)?|early|start|from|open(s|ing)?|begin|ready(from)?|notbefore"),
    LATEST("latest(start|begin|end)?|late|end|to|until|till|clos(e|es|ing)|due(date|by)?|deadline|by|notafter"),
    WINDOW("(time)?(window|slot)s?|tw|opening"),
    SERVICE("(service|stop|dwell|handling|unloading|onsite)(duration)?|duration"),
    /** These go by the headings of the first three, with a 2. */
    EARLIEST2(EARLIEST),
    LATEST2(LATEST),
    WINDOW2(WINDOW);

    /** Words that may stand round a role's own. */
    private static final String FILLER = "(times?|tw|window|slot|deliver|delivery|arrival|arrive|visit|service|"
            + "promised|planned|requested|preferred|customer|local|in|at|of|hhmm|hhmmss|first|second|2nd|1st|\\d)*";
    /** Without one of these, a heading such as "from" or "service" may be about anything. */
    private static final Pattern ABOUT_TIME = Pattern.compile("time|^tw|window|earliest|latest|deadline");

    private static final Pattern SECOND = Pattern.compile("(?<!\\d)2(?!\\d)|^second|second$");

    private final Pattern heading;

    TimeRole(String words) {
        heading = Pattern.compile(FILLER + "(" + words + ")" + FILLER);
    }

    TimeRole(TimeRole first) {
        heading = first.heading;
    }

    /** The same role in the first window. */
    TimeRole first() {
        return switch (this) {
            case EARLIEST2 -> EARLIEST;
            case LATEST2 -> LATEST;
            case WINDOW2 -> WINDOW;
            default -> this;
        };
    }

    private TimeRole second() {
        return switch (this) {
            case EARLIEST -> EARLIEST2;
            case LATEST -> LATEST2;
            case WINDOW -> WINDOW2;
            default -> this;
        };
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Null if the heading names no role. */
    static @Nullable TimeRole of(String heading) {
        String letters = letters(heading);
        return Stream.of(values())
                .filter(role -> role.heading.matcher(letters).matches())
                .findFirst()
                .map(role -> SECOND.matcher(letters).find() ? role.second() : role)
                .orElse(null);
    }

    static boolean isAboutTime(String heading) {
        return ABOUT_TIME.matcher(letters(heading)).find() || !Double.isNaN(unitOf(heading));
    }

    /** The seconds in the unit that ends a heading such as service_min; NaN if none does. */
    static double unitOf(String heading) {
        List<String> words = Columns.wordsOf(heading);
        return words.isEmpty() ? Double.NaN : Durations.unit(words.get(words.size() - 1));
    }

    private static String letters(String heading) {
        List<String> words = Columns.wordsOf(heading);
        String letters = String.join("", Double.isNaN(unitOf(heading)) ? words : words.subList(0, words.size() - 1));
        // The patterns recurse, and no heading of a role is long.
        return letters.length() > 60 ? "" : letters;
    }
}
