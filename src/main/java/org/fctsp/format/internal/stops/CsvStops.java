package org.fctsp.format.internal.stops;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.fctsp.format.Decimal;
import org.fctsp.format.Draft;
import org.fctsp.format.Limits;
import org.fctsp.format.internal.table.Cells;
import org.fctsp.format.internal.table.Columns;
import org.fctsp.format.internal.table.Numerals;
import org.fctsp.format.internal.table.Table;
import org.fctsp.format.internal.time.StopTimesReader;
import org.fctsp.format.internal.time.TimeHeadings;
import org.fctsp.problem.RequestException;
import org.jspecify.annotations.Nullable;

/** Reads a table of stops, as a spreadsheet or a person saves it. */
final class CsvStops {
    private static final int MOST_TITLE_ROWS = 30;
    /** What exports write in place of a missing zone. "NA" is left alone, because it is a real region's name. */
    private static final Set<String> NO_CLUSTER = Set.of("nan", "null", "n/a", "#n/a", "\\n");

    private CsvStops() {}

    private record Heading(char delimiter, int row, Columns columns) {}

    static Draft read(String content, Map<String, String> chosen, @Nullable String departure, Limits limits) {
        Heading heading = findHeading(content, chosen);
        List<Table.Row> all = Table.rows(content, heading.delimiter(), heading.row() + 2L + limits.maxStops());
        Table.Row header = all.get(heading.row());
        List<Table.Row> rows = all.subList(heading.row() + 1, all.size());
        Columns columns = heading.columns();
        Draft draft = new Draft(limits);
        draft.geographic = columns.isGeographic();
        int x = columns.coordinate(draft.geographic ? "lon" : "x");
        int y = columns.coordinate(draft.geographic ? "lat" : "y");
        if ((x == Columns.ABSENT) != (y == Columns.ABSENT)) {
            throw Cells.faultAt(
                    header.line(),
                    "Only one coordinate was found among " + columns.all()
                            + "; name both with --columns lat=NAME,lon=NAME or x=NAME,y=NAME.");
        }
        if (x == Columns.ABSENT) {
            draft.missingCoordinates = "No coordinates were found among " + columns.all()
                    + "; name them with --columns lat=NAME,lon=NAME or x=NAME,y=NAME, or give --matrix.";
        }
        int cluster = columns.cluster(draft::warn);
        int id = columns.id(column -> isUnique(rows, column), draft::warn);
        Numerals numerals = new Numerals(
                rows, column -> column == x || column == y, heading.delimiter(), draft.geographic, draft::warn);
        for (Table.Row row : rows) {
            checkShape(row, header, id);
            String label = row.cell(cluster);
            if (NO_CLUSTER.contains(label.toLowerCase(Locale.ROOT))) {
                draft.warn("The cluster " + RequestException.quote(label) + " is read as no cluster.");
                label = "";
            }
            draft.addStop(
                    id == Columns.ABSENT ? Integer.toString(draft.ids().size()) : row.cell(id),
                    label,
                    row.cell(x).isEmpty() ? Double.NaN : numerals.read(row, x, header.cell(x)),
                    row.cell(y).isEmpty() ? Double.NaN : numerals.read(row, y, header.cell(y)),
                    row.line());
        }
        if (!rows.isEmpty()) {
            warnOfOddities(rows, header, cluster, draft);
        }
        StopTimesReader.read(
                new TimeHeadings(
                        header.cells(),
                        column -> rows.stream().map(row -> row.cell(column)),
                        chosen,
                        List.of(id, cluster, x, y)),
                departure,
                draft);
        return draft;
    }

    private static void warnOfOddities(List<Table.Row> rows, Table.Row header, int cluster, Draft draft) {
        Table.Row last = rows.get(rows.size() - 1);
        if (last.cell(0).matches("(?i)(grand )?(totals?|sum|average):?")) {
            draft.warn("Line " + last.line() + " is read as a stop; remove it if it is a total.");
        }
        if (cluster != Columns.ABSENT
                && rows.stream().allMatch(row -> row.cell(cluster).isEmpty())) {
            draft.warn("The column " + RequestException.quote(header.cell(cluster))
                    + " is empty, so every stop stands alone.");
        }
    }

    private static void checkShape(Table.Row row, Table.Row header, int id) {
        if (row.cells().size() > header.cells().size()) {
            throw Cells.faultAt(
                    row.line(),
                    "The row has " + row.cells().size() + " cells, and the header "
                            + header.cells().size()
                            + "; put quotes round a value that holds the delimiter, and give every column a heading.");
        }
        if (id != Columns.ABSENT && row.cell(id).isEmpty()) {
            throw Cells.faultAt(row.line(), "The stop has no " + header.cell(id) + "; give it one, or remove the row.");
        }
        for (String cell : row.cells()) {
            // An unclosed quote takes the rows after it into one cell, which would drop their stops unseen.
            if (cell.indexOf('\n') >= 0
                    && cell.lines()
                            .skip(1)
                            .anyMatch(line -> line.split("[,;\t|]", -1).length
                                    >= Math.max(3, header.cells().size()))) {
                throw Cells.faultAt(
                        row.line(),
                        "The cell " + RequestException.quote(cell) + " runs over the next rows; close its quote.");
            }
        }
    }

    private static boolean isUnique(List<Table.Row> rows, int column) {
        return rows.stream()
                        .map(row -> row.cell(column))
                        .filter(cell -> !cell.isEmpty())
                        .distinct()
                        .count()
                == rows.size();
    }

    /** The delimiter and the row that give the most columns a role. A title is one cell, so it counts for one. */
    private static Heading findHeading(String content, Map<String, String> chosen) {
        Heading best = null;
        long most = 0;
        String opening = content.substring(0, Math.min(content.length(), 1 << 16));
        for (char delimiter : Table.DELIMITERS) {
            if (best != null && opening.indexOf(delimiter) < 0) {
                continue;
            }
            List<Table.Row> rows = Table.rows(content, delimiter, MOST_TITLE_ROWS);
            for (int i = 0; i < rows.size(); i++) {
                List<String> cells = rows.get(i).cells();
                Columns columns = new Columns(cells, chosen);
                boolean hasNumber =
                        cells.stream().anyMatch(cell -> !Double.isNaN(Decimal.parse(cell.replace(',', '.'))));
                long roles = hasNumber ? 0 : Math.min(columns.rolesFound(), cells.size());
                long score = roles == 0 ? 0 : 2 * roles + (cells.size() > 1 ? 1 : 0);
                if (score > most) {
                    most = score;
                    best = new Heading(delimiter, i, columns);
                }
            }
        }
        if (best == null) {
            String first = content.strip().lines().findFirst().orElse("");
            throw RequestException.malformed(
                    "The file begins " + RequestException.quote(first)
                            + ", which is not JSON, TSPLIB or a known header; add a header such as id,lat,lon,zone, or name the columns with --columns.");
        }
        return best;
    }
}
