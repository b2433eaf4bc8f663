package org.fctsp.files.place;

import java.util.Collections;
import java.util.List;
import org.fctsp.files.table.Columns;
import org.fctsp.files.table.Numerals;
import org.fctsp.files.table.Table;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.RequestException;

/**
 * Where a table's rows are.
 *
 * @param points one for each row, with NaN for what it lacks
 * @param columns those that the points were read from
 */
public record Places(List<Point> points, List<Integer> columns) {
    public record Point(double x, double y) {
        static final Point NOWHERE = new Point(Double.NaN, Double.NaN);
    }

    /** The draft learns whether they are degrees, or why there are none. */
    public static Places read(
            Table.Row header, List<Table.Row> rows, Columns columns, Numerals.Clues clues, RequestDraft draft) {
        if (!PlaceColumn.isChosen(columns) && AxisColumns.arePresent(columns)) {
            return AxisColumns.read(header, rows, columns, clues, draft);
        }
        try {
            return PlaceColumn.read(header, rows, columns, draft);
        } catch (RequestException fault) {
            if (PlaceColumn.isChosen(columns)) {
                throw fault;
            }
            // A matrix may yet make the places needless.
            draft.stops().setMissingCoordinates(fault.getMessage());
            return new Places(Collections.nCopies(rows.size(), Point.NOWHERE), List.of());
        }
    }
}
