package org.fctsp.files.rows;

import static org.fctsp.problem.RequestException.malformed;
import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.fctsp.files.amounts.LoadHeading;
import org.fctsp.files.amounts.TotalRows;
import org.fctsp.files.columns.OptionalColumns;
import org.fctsp.files.columns.ReadOptions;
import org.fctsp.files.columns.Sheets;
import org.fctsp.files.columns.TableFile;
import org.fctsp.files.columns.VehicleColumns;
import org.fctsp.files.place.Places;
import org.fctsp.files.table.Cells;
import org.fctsp.files.table.Columns;
import org.fctsp.files.table.Header;
import org.fctsp.files.table.Numerals;
import org.fctsp.files.table.Table;
import org.fctsp.files.time.TimeHeadings;
import org.fctsp.files.xlsx.Workbook;
import org.fctsp.format.Decimal;
import org.fctsp.format.draft.RequestDraft;

/** Reads the stops in a table, of text or in a workbook. */
public final class TableStops {
    private TableStops() {}

    public static RequestDraft ofText(String content, ReadOptions options) {
        TableFile file =
                TableFile.ofText(content, rolesIn(options), options.limits().maxStops());
        if (file == null) {
            throw malformed("The file begins "
                    + quote(content.strip().lines().findFirst().orElse(""))
                    + ", which is not JSON, TSPLIB or a known header; add a header such as id,lat,lon,zone, "
                    + "or name the columns with --columns.");
        }
        return read(file, options);
    }

    public static RequestDraft ofWorkbook(Workbook book, ReadOptions options) {
        String name = options.sheet();
        Workbook.Sheet sheet = name == null
                ? new Sheets(book, options.columns()).ofStops(options.fleet().isFleet(), options.doubts())
                : book.sheet(name);
        long maxRows = options.limits().maxStops() + Header.MAX_ROWS + 1L;
        options.limits().checkStops(book.countRows(sheet, maxRows) - Header.MAX_ROWS);
        TableFile file = TableFile.ofSheet(
                book,
                sheet,
                rolesIn(options),
                heading -> mayHaveRole(heading, options),
                options.table(),
                options.doubts());
        if (file == null) {
            throw malformed(
                    "The sheet " + quote(sheet.name()) + " has no known header; add one such as id, lat, lon, zone, "
                            + "name the columns with --columns, or choose another with --sheet.");
        }
        return read(file, options);
    }

    private static ToLongFunction<List<String>> rolesIn(ReadOptions options) {
        return headings -> new Columns(headings, options.columns()).rolesFound();
    }

    /** By the heading alone, for a column whose cells cannot be read. */
    private static boolean mayHaveRole(String heading, ReadOptions options) {
        return new Columns(List.of(heading), Map.of()).rolesFound() > 0
                || options.columns().values().stream().anyMatch(heading::equalsIgnoreCase)
                || TimeHeadings.mayName(heading)
                || OptionalColumns.mayName(heading)
                || (options.fleet().isFleet()
                        && (Columns.namesVehicle(heading)
                                || VehicleColumns.SKILLS
                                        .matcher(String.join("", Columns.plainWordsOf(heading)))
                                        .matches()))
                || options.cargo().kinds().stream()
                        .anyMatch(kind ->
                                LoadHeading.of(heading).isLoad() || kind.name().equalsIgnoreCase(heading));
    }

    private static RequestDraft read(TableFile file, ReadOptions options) {
        options.limits().checkStops(file.rows().size());
        Table.Row header = file.header();
        Columns columns = new Columns(header.cells(), options.columns());
        RequestDraft draft = options.newDraft();
        List<Integer> ofIds = columns.required("id");
        List<Integer> ofPlaces = columns.ofPlaces();
        List<Table.Row> rows = TotalRows.without(
                file.rows(),
                row -> ofIds.isEmpty() || !row.cell(ofIds.get(0)).isEmpty(),
                row -> ofPlaces.stream()
                        .anyMatch(column ->
                                !Double.isNaN(Decimal.parse(row.cell(column).replace(',', '.')))),
                "stop",
                draft.doubts());
        Places places = Places.read(
                header,
                rows,
                columns,
                new Numerals.Clues(file.delimiter(), options.table().decimalMark(), null),
                draft);
        int cluster = columns.cluster(rows, draft.doubts());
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

        StopRows.add(
                file,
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
}
