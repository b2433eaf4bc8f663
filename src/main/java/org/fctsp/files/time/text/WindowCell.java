package org.fctsp.files.time.text;

import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fctsp.problem.model.Timing;
import org.jspecify.annotations.Nullable;

/** The two ends of a window such as 08:00-10:00, each as a cell of its own would have it. An open end is empty. */
public record WindowCell(String earliest, String latest) {
    private static final int MAX_CHARS = 100;
    private static final Pattern SEPARATOR =
            Pattern.compile("(?i)[-\u2010-\u2015\u2212/~]|\\.\\.|\\b(?:to|until|bis|tot|a|al)\\b| \\u00e0 ");
    private static final Pattern BETWEEN_WINDOWS = Pattern.compile("(?i)[,;&|\\n]| (?:and|und|et|y|e|en|/) ");
    private static final Pattern HALF_DAY = Pattern.compile("(?i)[ap]\\.? ?m\\.?$");

    /** One window, or several such as 9:00-12:00, 14:00-18:00. None if the text is not that. */
    public static List<WindowCell> parseAll(String text) {
        WindowCell only = parse(text);
        if (only != null) {
            return List.of(only);
        }
        List<@Nullable WindowCell> parts = BETWEEN_WINDOWS
                .splitAsStream(text)
                .limit(Timing.MAX_WINDOWS + 1L)
                .map(part -> parse(part.strip()))
                .toList();
        return parts.stream().anyMatch(Objects::isNull)
                ? List.of()
                : parts.stream().map(Objects::requireNonNull).toList();
    }

    /** Null if the text is no window. A date has dashes too, so each is tried, the last first. */
    public static @Nullable WindowCell parse(String text) {
        List<MatchResult> separators = text.length() > MAX_CHARS
                ? List.of()
                : SEPARATOR.matcher(text).results().toList();
        for (int i = separators.size() - 1; i >= 0; i--) {
            String from = text.substring(0, separators.get(i).start()).strip();
            String to = text.substring(separators.get(i).end()).strip();
            if (isEnd(from) && isEnd(to) && !(from.isEmpty() && to.isEmpty())) {
                return new WindowCell(inHalfDayOf(inWordsOf(from, to), to), onDateOf(to, from));
            }
        }
        return null;
    }

    private static boolean isEnd(String text) {
        return text.isEmpty() || ClockTime.parse(text) != null || text.matches("\\d+([.,]\\d+)?");
    }

    /** In 9-12 Uhr and 9.30-12h, the end says what the beginning is. */
    private static String inWordsOf(String from, String to) {
        boolean endIsNamed = to.matches("(?i).*\\d ?(hr?s?|uhr|uur|u)") && ClockTime.parse(to) != null;
        return endIsNamed && ClockTime.parse(from) == null && ClockTime.parse(from + "h") != null ? from + "h" : from;
    }

    /** 1-3 PM begins after noon, and 11-1 PM before it. */
    private static String inHalfDayOf(String from, String to) {
        Matcher half = HALF_DAY.matcher(to);
        ClockTime end = ClockTime.parse(to);
        ClockTime start = half.find() ? ClockTime.parse(from + " " + half.group()) : null;
        return start == null || end == null
                ? from
                : from + " " + (start.seconds() <= end.seconds() ? half.group() : "AM");
    }

    private static String onDateOf(String to, String from) {
        ClockTime start = ClockTime.parse(from);
        ClockTime end = ClockTime.parse(to);
        return start == null || start.date() == null || end == null || end.date() != null
                ? to
                : start.date() + " " + to + Objects.toString(start.offset(), "");
    }
}
