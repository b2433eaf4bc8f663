package org.fctsp.format.internal.rows;

import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fctsp.format.internal.draft.RequestDraft;
import org.fctsp.format.internal.place.Places;
import org.fctsp.format.internal.table.Cells;
import org.fctsp.format.internal.table.Columns;
import org.fctsp.format.internal.table.Table;

/** Reads the stops in a table, of text or in a workbook. */
public final class TableStops {
    private TableStops() {}

    /** The delimiter is evidence for the decimal mark. */
    public static RequestDraft read(Table.Row header, List<Table.Row> rows, char delimiter, ReadOptions options) {
        options.limits().checkStops(rows.size());
        Columns columns = new Columns(header.cells(), options.columns());
        RequestDraft draft = new RequestDraft(options.limits());
        Places places = Places.read(header, rows, columns, delimiter, draft);
        int cluster = columns.cluster(draft::warn);
        int id = columns.id(column -> identifies(rows, column), draft::warn);
        List<StopRows.Entry> entries = new ArrayList<>();
        for (Table.Row row : rows) {
            if (id != Columns.ABSENT && row.cell(id).isEmpty()) {
                throw Cells.faultAt(
                        row.line(), "The stop has no " + header.cell(id) + "; give it one, or remove the row.");
            }
            entries.add(new StopRows.Entry(
                    id == Columns.ABSENT ? Integer.toString(entries.size()) : row.cell(id),
                    row.cell(cluster),
                    places.points().get(entries.size()),
                    row));
        }
        if (!rows.isEmpty()) {
            warnOfOddities(rows, header, cluster, draft);
        }
        StopRows.add(
                header.cells(),
                entries,
                Stream.concat(Stream.of(id, cluster), places.columns().stream()).toList(),
                options,
                draft);
        return draft;
    }

    private static boolean identifies(List<Table.Row> rows, int column) {
        return rows.stream()
                        .map(row -> row.cell(column))
                        .filter(cell -> !cell.isEmpty())
                        .distinct()
                        .count()
                == rows.size();
    }

    private static void warnOfOddities(List<Table.Row> rows, Table.Row header, int cluster, RequestDraft draft) {
        Table.Row last = rows.get(rows.size() - 1);
        if (last.cell(0).matches("(?i)(grand )?(totals?|sum|average):?")) {
            draft.warn("Line " + last.line() + " is read as a stop; remove it if it is a total.");
        }
        if (cluster != Columns.ABSENT
                && rows.stream().allMatch(row -> row.cell(cluster).isEmpty())) {
            draft.warn("The column " + quote(header.cell(cluster)) + " is empty, so every stop stands alone.");
        }
    }
}
