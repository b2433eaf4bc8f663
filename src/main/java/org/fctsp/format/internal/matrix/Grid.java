package org.fctsp.format.internal.matrix;

import static org.fctsp.problem.RequestException.quote;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fctsp.format.Decimal;
import org.fctsp.format.internal.table.Cells;
import org.fctsp.format.internal.table.Columns;
import org.fctsp.format.internal.table.Numerals;
import org.fctsp.format.internal.table.Table;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Stops;
import org.fctsp.problem.internal.Names;
import org.jspecify.annotations.Nullable;

/** The rows of a square table, with its title, header and row labels told from its costs. */
final class Grid {
    /** A plain count, or the names that R and spreadsheets give to columns that have none. */
    private static final Pattern NUMBERED = Pattern.compile("(?i)(?:V|X|Column ?|\\[,?)?(\\d{1,7})(?:,?])?");

    private final MatrixContext context;
    private final char delimiter;
    private final Table.@Nullable Row header;
    private final List<Table.Row> rows;
    /** 1 if the rows have labels. */
    private final int skip;

    Grid(List<Table.Row> all, char delimiter, MatrixContext context) {
        this.context = context;
        this.delimiter = delimiter;
        int size = context.size();
        int top = 0;
        // Rows of one cell, above the rest, are a title or a count.
        while (all.size() - top > size && all.get(top).cells().size() == 1 && size > 1) {
            top++;
        }
        List<Table.Row> body = all.subList(top, all.size());
        if (body.isEmpty()) {
            throw context.wrongSize(0, "rows");
        }
        header = isHeaded(body) ? body.get(0) : null;
        rows = body.subList(header == null ? 0 : 1, body.size());
        skip = width(body) > rows.size() ? 1 : 0;
        if (header != null && skip == 0 && rows.size() > size && (header.cell(0).isEmpty() || hasRowLabels())) {
            throw Cells.faultAt(
                    rows.get(rows.size() - 1).line(),
                    "The matrix has " + rows.size() + " rows under "
                            + (header.cells().size() - 1)
                            + " labels; remove any row that is not a stop's, such as a total.");
        }
    }

    private boolean hasRowLabels() {
        return rows.stream()
                .map(row -> row.cell(0))
                .anyMatch(cell -> !Cells.isNoRoute(cell) && !cell.matches("[-+\\d.,eE ']+"));
    }

    private static int width(List<Table.Row> rows) {
        return rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    }

    private boolean isHeaded(List<Table.Row> body) {
        List<String> first = body.get(0).cells();
        List<String> firstColumn = body.stream().map(row -> row.cell(0)).toList();
        if (body.size() <= context.size()) {
            return first.size() > 1
                    && Double.isNaN(Decimal.parse(first.get(0)))
                    && first.equals(firstColumn)
                    && first.stream().skip(1).anyMatch(context.draft().stops().ids()::contains);
        }
        return width(body) <= body.size();
    }

    double[][] toMatrix() {
        List<String> rowLabels =
                skip == 0 ? List.of() : rows.stream().map(row -> row.cell(0)).toList();
        List<String> columnLabels = header == null
                ? List.of()
                : header.cells()
                        .subList(
                                Math.max(0, header.cells().size() - rows.size()),
                                header.cells().size());
        // With a zero diagonal, rows or columns that are only numbered take the other side's labels.
        boolean aligned = IntStream.range(0, rows.size())
                .mapToObj(row -> cell(row, row))
                .allMatch(cell -> cell.matches("[0.,]*") || Cells.isNoRoute(cell));
        if (rowLabels.isEmpty() || (aligned && isCount(rowLabels) && !columnLabels.isEmpty())) {
            rowLabels = columnLabels;
        } else if (columnLabels.isEmpty()
                || (aligned && (isCount(columnLabels) || isRenamed(columnLabels, rowLabels)))) {
            columnLabels = rowLabels;
        }
        int[] rowOfStop = find(rowLabels);
        int[] columnOfStop = find(columnLabels);
        Numerals numerals = new Numerals(rows, column -> column >= skip, delimiter, context::warn);
        double[][] matrix = new double[context.size()][context.size()];
        for (int from = 0; from < matrix.length; from++) {
            int row = rowOfStop[from];
            checkLength(row);
            for (int to = 0; to < matrix.length; to++) {
                int column = columnOfStop[to];
                matrix[from][to] = Cells.isNoRoute(cell(row, column))
                        ? Costs.FORBIDDEN
                        : numerals.read(rows.get(row), position(row, column), "Column " + (column + skip + 1));
            }
        }
        if (Legs.where(
                                        matrix.length,
                                        (from, to) -> cell(rowOfStop[from], columnOfStop[to])
                                                .isEmpty())
                                .count()
                        > 0
                && !Repairs.willMirror(matrix, context)) {
            context.warn("The matrix has empty cells, which forbid their legs.");
        }
        return matrix;
    }

    private int length(int row) {
        return rows.get(row).cells().size() - skip;
    }

    /** Whether each row begins at the diagonal, so that its first cost is not in the first column. */
    private boolean isUpperHalf() {
        return rows.size() > 2
                && length(0) == rows.size()
                && length(1) == rows.size() - 1
                && length(2) == rows.size() - 2
                && length(rows.size() - 1) == 1;
    }

    private int position(int row, int column) {
        return !isUpperHalf() ? column + skip : column < row ? Columns.ABSENT : column - row + skip;
    }

    private String cell(int row, int column) {
        return rows.get(row).cell(position(row, column));
    }

    /** Spaces cannot show where a cell is missing, so then only a half may have short rows. */
    private void checkLength(int row) {
        int length = length(row);
        boolean fits = isUpperHalf()
                ? length == rows.size() - row
                : delimiter != ' ' ? length <= rows.size() : length == (length(0) == 1 ? row + 1 : rows.size());
        if (!fits) {
            throw Cells.faultAt(
                    rows.get(row).line(), "The row has " + length + " costs; give " + rows.size() + ", one per stop.");
        }
    }

    private static boolean isCount(List<String> labels) {
        List<Integer> numbers = labels.stream()
                .map(NUMBERED::matcher)
                .map(label -> label.matches() ? Integer.parseInt(label.group(1)) : -1)
                .toList();
        return IntStream.of(0, 1)
                .anyMatch(base -> numbers.equals(
                        IntStream.range(base, base + labels.size()).boxed().toList()));
    }

    /** R turns the headings 101 and "Main St" into X101 and Main.St. */
    private static boolean isRenamed(List<String> headings, List<String> labels) {
        return headings.equals(labels.stream()
                .map(label -> label.replaceAll("[^\\p{L}\\d_]", ".").replaceFirst("^(?=\\d)", "X"))
                .toList());
    }

    /** Each stop's place among the labels. They are ids in any order, or else a plain count, or there are none. */
    private int[] find(List<String> labels) {
        List<String> ids = context.draft().stops().ids();
        StopLabels stops = new StopLabels(ids);
        int[] places = new int[ids.size()];
        Arrays.fill(places, Columns.ABSENT);
        int line = (header == null ? rows.get(0) : header).line();
        for (int place = 0; place < labels.size(); place++) {
            int stop = stops.find(labels.get(place));
            if (stop != Stops.NONE && places[stop] != Columns.ABSENT) {
                throw Cells.faultAt(
                        line, "The matrix has the label " + context.stop(stop) + " twice; list each id once.");
            }
            if (stop != Stops.NONE) {
                places[stop] = place;
            }
        }
        List<String> missing = IntStream.range(0, places.length)
                .filter(stop -> places[stop] == Columns.ABSENT)
                .mapToObj(ids::get)
                .toList();
        if (missing.isEmpty() && labels.size() == rows.size()) {
            return places;
        }
        if (labels.isEmpty() || isCount(labels) || missing.isEmpty()) {
            if (rows.size() != ids.size()) {
                throw context.wrongSize(rows.size(), "rows");
            }
            return IntStream.range(0, places.length).toArray();
        }
        if (header != null && missing.size() == ids.size() && Decimal.parse(header.cell(0)) == 0) {
            // What was taken for a header is the costs of one stop too many.
            throw context.wrongSize(rows.size() + 1, "rows");
        }
        throw Cells.faultAt(
                line,
                "The matrix's labels, such as " + quote(labels.get(0)) + ", do not include " + Names.of(missing)
                        + "; list each stop's id, or give " + ids.size() + " rows of " + ids.size()
                        + " costs with no labels.");
    }
}
