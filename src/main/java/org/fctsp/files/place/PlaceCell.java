package org.fctsp.files.place;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fctsp.format.Decimal;
import org.jspecify.annotations.Nullable;

/**
 * Both of a place's coordinates, from one cell.
 *
 * @param order null unless the cell itself shows it
 */
record PlaceCell(
        double first,
        double second,
        Notation notation,
        @Nullable AxisOrder order) {
    enum Notation {
        WKT,
        /** In square brackets, as GeoJSON has. */
        LIST,
        PAIR
    }

    private static final int MAX_CHARS = 200;
    private static final Pattern WKT = Pattern.compile("(?i)(?:SRID=(\\d+); "
            + "*)?(?:MULTI)?POINT *(?:ZM|Z|M)? *\\(\\(? *(\\S+) +([^\\s)]+)(?: +[-\\d.]+){0,2} *\\)\\)?");
    /** The likeliest first, since a comma may also be a decimal mark. */
    private static final List<Pattern> SEPARATORS = Stream.of(
                    " *[;/|] *", " *, +", ",", "(?i)(?<=[NSEW]) *(?=\\d)", "(?i) +(?=[NSEW] ?\\d)", " +")
            .map(Pattern::compile)
            .toList();

    /** Null if the text is not a place. */
    static @Nullable PlaceCell parse(String text) {
        if (text.length() > MAX_CHARS) {
            return null;
        }
        Matcher point = WKT.matcher(text);
        if (point.matches()) {
            double x = Decimal.parse(point.group(2));
            double y = Decimal.parse(point.group(3));
            String system = point.group(1);
            AxisOrder order = system == null ? null : system.equals("4326") ? AxisOrder.LONLAT : AxisOrder.XY;
            return Double.isNaN(x + y) ? null : new PlaceCell(x, y, Notation.WKT, order);
        }
        String bare = text.replaceFirst("^(?:geo:|@)", "").replaceFirst("^[(\\[{] *(.*?) *[)\\]}]$", "$1");
        for (Pattern separator : SEPARATORS) {
            String[] halves = separator.split(bare, -1);
            PlaceCell place = halves.length == 2
                    ? of(halves[0].strip(), halves[1].strip(), text.startsWith("[") ? Notation.LIST : Notation.PAIR)
                    : null;
            if (place != null) {
                return place;
            }
        }
        return null;
    }

    private static @Nullable PlaceCell of(String first, String second, Notation notation) {
        double x = Decimal.parse(first.replace(',', '.'));
        double y = Decimal.parse(second.replace(',', '.'));
        if (!Double.isNaN(x + y)) {
            return new PlaceCell(x, y, notation, null);
        }
        Angles.Angle one = Angles.parse(first);
        Angles.Angle other = Angles.parse(second);
        if (one == null || other == null) {
            return null;
        }
        if (one.isLongitude() && other.isLatitude()) {
            return new PlaceCell(other.degrees(), one.degrees(), notation, AxisOrder.LATLON);
        }
        boolean named = one.isLatitude() && other.isLongitude();
        // Without a degree sign, 08:00 / 10:00 would pass for a place.
        boolean signed = one.hemisphere().isEmpty() && other.hemisphere().isEmpty() && first.contains("\u00b0");
        return named || signed ? new PlaceCell(one.degrees(), other.degrees(), notation, AxisOrder.LATLON) : null;
    }
}
