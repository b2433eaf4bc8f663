package org.fctsp.files.place;

import java.util.Locale;
import org.fctsp.files.table.Columns;
import org.jspecify.annotations.Nullable;

/** What the two numbers in a cell are. Each is also a role for --columns. */
enum AxisOrder {
    LATLON,
    LONLAT,
    XY;

    String role() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Null unless a heading such as Lat/Long spells it out. */
    static @Nullable AxisOrder ofHeading(String heading) {
        String letters = String.join("", Columns.wordsOf(heading));
        if (letters.matches(".*lat(itude)?(lon|lng).*")) {
            return LATLON;
        }
        if (letters.matches(".*(lon|lng|long|longitude)lat.*")) {
            return LONLAT;
        }
        return letters.startsWith("xy") || letters.endsWith("xy") ? XY : null;
    }
}
