package org.fctsp.files.place;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a latitude or a longitude that has a hemisphere, or minutes and seconds. */
final class Angles {
    private static final String NUMBER = "\\d{1,3}(?:[.,]\\d{1,20})?";
    private static final Pattern ANGLE = Pattern.compile("(?i)(?<before>[NSEW])? ?(?<sign>[-+\u2212])? ?"
            + "(?<degrees>" + NUMBER + ")(?: ?(?:[\u00b0\u00ba\u02dad:-]|deg)? ?(?<![\\d.,])"
            + "(?<minutes>" + NUMBER + ")(?: ?['\u2032\u2019\u00b4m:-]? ?(?<![\\d.,])"
            + "(?<seconds>" + NUMBER + "))?)?"
            + " ?(?:[\u00b0\u00ba\u02da\"\u2033\u201d]|['\u2032\u2019\u00b4]{1,2}|(?-i:(?<=m ?[\\d.,]{1,24})s))?"
            + " ?(?<after>[NSEW])?");

    /** @param hemisphere N, S, E or W, or empty */
    record Angle(double degrees, String hemisphere) {
        boolean isLatitude() {
            return hemisphere.equals("N") || hemisphere.equals("S");
        }

        boolean isLongitude() {
            return hemisphere.equals("E") || hemisphere.equals("W");
        }
    }

    private Angles() {}

    /** Null if the text is no angle, or contradicts itself. */
    static @Nullable Angle parse(String text) {
        Matcher angle = ANGLE.matcher(text.replace('\u00a0', ' ').replaceAll(" +", " "));
        if (!angle.matches() || (angle.group("before") != null && angle.group("after") != null)) {
            return null;
        }
        String hemisphere = (Objects.toString(angle.group("before"), "") + Objects.toString(angle.group("after"), ""))
                .toUpperCase(Locale.ROOT);
        double degrees = 0;
        double unit = 1;
        boolean mayGoOn = true;
        for (String name : List.of("degrees", "minutes", "seconds")) {
            String part = angle.group(name);
            if (part != null) {
                double value = Double.parseDouble(part.replace(',', '.'));
                // Rounding can leave exactly 60.
                if (!mayGoOn || (unit > 1 && value > 60)) {
                    return null;
                }
                degrees += value / unit;
                mayGoOn = part.chars().allMatch(Character::isDigit);
            }
            unit *= 60;
        }
        boolean minus = angle.group("sign") != null && !angle.group("sign").equals("+");
        if (minus && hemisphere.matches("[NE]")) {
            return null;
        }
        return new Angle(minus || hemisphere.matches("[SW]") ? -degrees : degrees, hemisphere);
    }
}
