package org.fctsp.files.place;

import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fctsp.files.table.Cells;
import org.fctsp.files.table.Columns;
import org.fctsp.files.table.Numerals;
import org.fctsp.files.table.Table;
import org.fctsp.format.Decimal;
import org.fctsp.format.draft.RequestDraft;

/** Reads places from two columns, one for each axis. */
final class AxisColumns {
    private AxisColumns() {}

    /** A heading such as lat_lon names both axes, but is one column. */
    static boolean arePresent(Columns columns) {
        boolean geographic = columns.isGeographic();
        return !columns.required(geographic ? "lon" : "x").equals(columns.required(geographic ? "lat" : "y"));
    }

    static Places read(
            Table.Row header, List<Table.Row> rows, Columns columns, Numerals.Clues clues, RequestDraft draft) {
        boolean geographic = columns.isGeographic();
        draft.stops().setGeographic(geographic);
        int x = columns.coordinate(geographic ? "lon" : "x");
        int y = columns.coordinate(geographic ? "lat" : "y");
        if (x == Columns.ABSENT || y == Columns.ABSENT) {
            throw Cells.faultAt(
                    header.line(),
                    "Only one coordinate was found among " + columns.all()
                            + "; name both with --columns lat=NAME,lon=NAME or x=NAME,y=NAME.");
        }
        int northSouth = geographic ? hemispheres(header, rows, columns, "n|s|north|south") : Columns.ABSENT;
        int eastWest =
                northSouth == Columns.ABSENT ? Columns.ABSENT : hemispheres(header, rows, columns, "e|w|east|west");
        if (eastWest == Columns.ABSENT) {
            northSouth = Columns.ABSENT;
        } else {
            draft.warn("The hemispheres are taken from " + quote(header.cell(northSouth)) + " and "
                    + quote(header.cell(eastWest)) + "; remove those columns if they mean something else.");
        }
        Numerals numerals = new Numerals(
                geographic ? List.of() : rows, column -> column == x || column == y, clues, draft.doubts());
        List<Places.Point> points = new ArrayList<>();
        for (Table.Row row : rows) {
            points.add(
                    geographic
                            ? new Places.Point(
                                    angle(header, row, x, eastWest, false), angle(header, row, y, northSouth, true))
                            : new Places.Point(number(header, row, x, numerals), number(header, row, y, numerals)));
        }
        return new Places(points, List.of(x, y));
    }

    private static int hemispheres(Table.Row header, List<Table.Row> rows, Columns columns, String letters) {
        Pattern hemisphere = Pattern.compile(letters, Pattern.CASE_INSENSITIVE);
        return IntStream.range(0, rows.isEmpty() ? 0 : header.cells().size())
                .filter(column -> rows.stream()
                        .allMatch(row -> hemisphere.matcher(row.cell(column)).matches()))
                .filter(column -> !columns.required("cluster").contains(column))
                .findFirst()
                .orElse(Columns.ABSENT);
    }

    private static double number(Table.Row header, Table.Row row, int column, Numerals numerals) {
        return row.cell(column).isEmpty() ? Double.NaN : numerals.read(row, column, header.cell(column));
    }

    private static double angle(Table.Row header, Table.Row row, int column, int hemisphere, boolean isLatitude) {
        String cell = row.cell(column);
        String text = hemisphere == Columns.ABSENT
                ? cell
                : cell + row.cell(hemisphere).charAt(0);
        // Degrees never reach a thousand, so a comma is a decimal mark.
        double plain = Decimal.parse(text.replace(',', '.'));
        if (cell.isEmpty() || !Double.isNaN(plain)) {
            return plain;
        }
        Angles.Angle angle = Angles.parse(text);
        if (angle != null && !(isLatitude ? angle.isLongitude() : angle.isLatitude())) {
            return angle.degrees();
        }
        throw Cells.faultAt(
                row.line(),
                header.cell(column) + " is " + quote(text)
                        + (angle != null
                                ? "; check that lat and lon are not swapped."
                                : "; give a number like 12.5, or an angle like 12\u00b030'15\""
                                        + (isLatitude ? "N." : "E.")));
    }
}
