package org.fctsp.files.xlsx;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.fctsp.files.input.Xml;
import org.fctsp.format.Decimal;
import org.fctsp.format.Plain;
import org.fctsp.format.TimeFormat;
import org.jspecify.annotations.Nullable;

/** Writes a cell's number as what its style shows it to be: a time, a date, or an id with leading zeros. */
final class NumberFormats {
    private static final int DAY_SECONDS = 86_400;
    private static final int MAX_SERIAL_DATE = 2_958_465;
    /** A spreadsheet shows no more, and what lies beyond is noise from binary fractions. */
    private static final int DIGITS = 15;
    /** Quoted or escaped text, colours and locales. [h], [m] and [s] are elapsed time, and stay. */
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]{1,4}])[^]]*+]");

    private final List<String> codeOfStyle = new ArrayList<>();
    private final LocalDateTime epoch;

    NumberFormats(@Nullable Xml styles, boolean from1904) {
        epoch = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
        Map<String, String> codeById = new HashMap<>();
        while (styles != null && styles.nextInside(1)) {
            if (styles.name().equals("numFmt")) {
                String code = styles.attribute("formatCode").toLowerCase(Locale.ROOT);
                codeById.putIfAbsent(
                        styles.attribute("numFmtId"), LITERAL.matcher(code).replaceAll(""));
            } else if (styles.name().equals("cellXfs")) {
                for (int own = styles.depth(); styles.nextInside(own, "xf"); ) {
                    String id = styles.attribute("numFmtId");
                    codeOfStyle.add(codeById.getOrDefault(id, builtIn(id)));
                }
            }
        }
    }

    /** The formats that a file names only by number. Their kind is all that matters here. */
    private static String builtIn(String id) {
        return id.equals("46")
                ? "[h]"
                : id.matches("1[89]|2[01]|3[23]|4[57]") ? "h" : id.matches("1[4-7]|2[27-9]|3[014-6]|5[0-8]") ? "d" : "";
    }

    String format(String number, String style) {
        double value = Decimal.parse(number);
        if (!Double.isFinite(value)) {
            return number;
        }
        int index = style.matches("\\d{1,9}") ? Integer.parseInt(style) : 0;
        String code = index < codeOfStyle.size() ? codeOfStyle.get(index) : "";
        if (value >= 0 && value <= MAX_SERIAL_DATE && code.contains("[")) {
            // Elapsed time, such as [h]:mm or [m], is a length however many days it has.
            return new TimeFormat.TimeOfDay().format(value * DAY_SECONDS);
        }
        if (value >= 0 && value <= MAX_SERIAL_DATE && code.chars().anyMatch(letter -> "dyhs".indexOf(letter) >= 0)) {
            return moment(value, code.contains("d") || code.contains("y"));
        }
        String plain = Plain.number(value, DIGITS);
        return code.matches("0+") && plain.matches("\\d+")
                ? "0".repeat(Math.max(0, code.length() - plain.length())) + plain
                : plain;
    }

    /** A time of day may run on into the next, as 26:00 does. */
    private String moment(double days, boolean showsDate) {
        long seconds = Math.round(days * DAY_SECONDS);
        if (days < 2) {
            return new TimeFormat.TimeOfDay().format((double) seconds);
        }
        LocalDateTime moment = epoch.plusSeconds(seconds);
        return showsDate && seconds % DAY_SECONDS == 0
                ? moment.toLocalDate().toString()
                : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment);
    }
}
