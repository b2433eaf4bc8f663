package org.fctsp.files.place;

import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.files.table.Cells;
import org.fctsp.files.table.Columns;
import org.fctsp.files.table.Table;
import org.fctsp.format.doubts.Degrees;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.RequestException;
import org.jspecify.annotations.Nullable;

/** Reads places from one column, each cell of which has both coordinates. */
final class PlaceColumn {
    private static final int SAMPLE_ROWS = 10;
    private static final Pattern PLACE_HEADING = Pattern.compile("(?i)coord|gps|geo|wkt|point");
    /** Such as 12,5 or 10 12, which is more likely a weight or an address. */
    private static final Pattern BARE_INTEGERS = Pattern.compile("-?\\d+ *[,;/| ] *-?\\d+");

    private PlaceColumn() {}

    private static @Nullable AxisOrder chosenOrder(Columns columns) {
        return Stream.of(AxisOrder.values())
                .filter(order -> columns.isChosen(order.role()))
                .findFirst()
                .orElse(null);
    }

    static boolean isChosen(Columns columns) {
        return chosenOrder(columns) != null;
    }

    static Places read(Table.Row header, List<Table.Row> rows, Columns columns, RequestDraft draft) {
        AxisOrder chosen = chosenOrder(columns);
        int column = chosen == null ? find(header, rows, columns) : columns.coordinate(chosen.role());
        String heading = header.cell(column);
        List<@Nullable PlaceCell> cells = new ArrayList<>();
        for (Table.Row row : rows) {
            PlaceCell place = PlaceCell.parse(row.cell(column));
            if (place == null && !row.cell(column).isEmpty()) {
                throw Cells.faultAt(
                        row.line(),
                        heading + " is " + quote(row.cell(column))
                                + "; give a place like 48.21, 16.37 or POINT (16.37 48.21).");
            }
            cells.add(place);
        }
        AxisOrder order = chosen != null
                ? chosen
                : order(heading, cells.stream().filter(Objects::nonNull).toList(), draft);
        draft.stops().setGeographic(order != AxisOrder.XY);
        return new Places(
                cells.stream().map(cell -> point(cell, order, chosen != null)).toList(), List.of(column));
    }

    /** Hemispheres settle a cell's order, and so does WKT unless the user says otherwise. */
    private static Places.Point point(@Nullable PlaceCell cell, AxisOrder order, boolean chosen) {
        if (cell == null) {
            return Places.Point.NOWHERE;
        }
        boolean latitudeFirst = cell.order() == AxisOrder.LATLON
                || (order == AxisOrder.LATLON && (chosen || cell.notation() != PlaceCell.Notation.WKT));
        return latitudeFirst
                ? new Places.Point(cell.second(), cell.first())
                : new Places.Point(cell.first(), cell.second());
    }

    private static int find(Table.Row header, List<Table.Row> rows, Columns columns) {
        List<Integer> found = IntStream.range(0, header.cells().size())
                .filter(column -> holdsPlaces(
                        header.cell(column),
                        rows.stream()
                                .map(row -> row.cell(column))
                                .filter(cell -> !cell.isEmpty())
                                .limit(SAMPLE_ROWS)
                                .toList()))
                .boxed()
                .toList();
        if (found.size() > 1) {
            throw Columns.ambiguous(found.stream().map(header::cell).toList(), AxisOrder.LATLON.role());
        }
        if (found.isEmpty()) {
            throw RequestException.malformed("No coordinates were found among " + columns.all()
                    + "; name them with --columns lat=NAME,lon=NAME or x=NAME,y=NAME, or give --matrix.");
        }
        return found.get(0);
    }

    private static boolean holdsPlaces(String heading, List<String> sample) {
        boolean named = AxisOrder.ofHeading(heading) != null
                || PLACE_HEADING.matcher(heading).find();
        return 2
                        * sample.stream()
                                .filter(cell -> PlaceCell.parse(cell) != null
                                        && (named
                                                || !BARE_INTEGERS.matcher(cell).matches()))
                                .count()
                > sample.size();
    }

    private static AxisOrder order(String heading, List<PlaceCell> cells, RequestDraft draft) {
        PlaceCell first = cells.get(0);
        if (first.order() != null && cells.stream().allMatch(cell -> cell.order() != null)) {
            return first.order();
        }
        AxisOrder named = AxisOrder.ofHeading(heading);
        if (named != null) {
            return named;
        }
        long inRange = cells.stream()
                .filter(cell -> Degrees.areInRange(cell.first(), cell.second()))
                .count();
        // One mistyped row must not turn the rest into a plane.
        if (2 * inRange <= cells.size()) {
            return AxisOrder.XY;
        }
        boolean degrees = 2
                                * cells.stream()
                                        .filter(cell ->
                                                Degrees.isPrecise(cell.first()) || Degrees.isPrecise(cell.second()))
                                        .count()
                        > cells.size()
                || Degrees.areLikely(
                        cells.size(),
                        i -> cells.get(i).first(),
                        i -> cells.get(i).second());
        if (degrees
                && (first.notation() == PlaceCell.Notation.WKT
                        || cells.stream().allMatch(cell -> Math.abs(cell.first()) > 90))) {
            return AxisOrder.LONLAT;
        }
        if (degrees && cells.stream().allMatch(cell -> Math.abs(cell.second()) > 90)) {
            return AxisOrder.LATLON;
        }
        AxisOrder guess = !degrees
                ? AxisOrder.XY
                : first.notation() == PlaceCell.Notation.LIST ? AxisOrder.LONLAT : AxisOrder.LATLON;
        // Maps copy a bare pair with the latitude first. In a list, GeoJSON and Python disagree.
        draft.doubts()
                .raiseIf(
                        unused -> guess == AxisOrder.LONLAT,
                        "",
                        "The places under " + quote(heading) + " are read as "
                                + switch (guess) {
                                    case LATLON -> "latitude, then longitude";
                                    case LONLAT -> "longitude, then latitude";
                                    case XY -> "x and y on a plane";
                                }
                                + "; say which they are with --columns latlon=NAME, lonlat=NAME or xy=NAME.");
        return guess;
    }
}
