package org.fctsp.files.matrix;

import static org.fctsp.problem.RequestException.quote;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.files.matrix.reading.MatrixContext;
import org.fctsp.files.table.Cells;
import org.fctsp.files.table.Columns;
import org.fctsp.files.table.Numerals;
import org.fctsp.files.table.Table;
import org.fctsp.format.Decimal;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Names;
import org.fctsp.problem.Stops;
import org.fctsp.problem.matrix.NoRoute;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a square table, with its title, header and row labels told from its costs. It reads the table more than
 * once, and so holds no more than a row of it as text.
 */
final class Grid {
    /** A plain count, or the names that R and spreadsheets give to columns that have none. */
    private static final Pattern NUMBERED = Pattern.compile("(?i)(?:V|X|Column ?|\\[,?)?(\\d{1,7})(?:,?])?");

    private final MatrixContext context;
    private final char delimiter;
    private final Supplier<Stream<Table.Row>> table;
    private final Table.@Nullable Row header;
    private final List<Outline> rows;

    /** Those above the costs. */
    private final int rowsAbove;

    /** 1 if the rows have labels. */
    private final int skip;

    /** @param hasMarks whether a cell after the first has a point or a comma */
    private record Outline(int line, int size, String first, boolean hasMarks) {
        static Outline of(Table.Row row) {
            List<String> cells = row.cells();
            return new Outline(
                    row.line(),
                    cells.size(),
                    row.cell(0),
                    cells.stream().skip(1).anyMatch(Numerals::hasMark));
        }
    }

    Grid(Supplier<Stream<Table.Row>> table, char delimiter, MatrixContext context) {
        this.table = table;
        this.context = context;
        this.delimiter = delimiter;
        List<Outline> all = table.get().map(Outline::of).toList();
        context.offerLabels(() -> ownLabels(all));
        int size = context.size();
        int top = 0;
        // Rows of one cell, above the rest, are a title or a count.
        while (all.size() - top > size && all.get(top).size == 1 && size > 1) {
            top++;
        }
        List<Outline> body = all.subList(top, all.size());
        if (body.isEmpty()) {
            throw context.wrongSize(0, "rows");
        }
        Table.Row first = row(top);
        header = isHeaded(first.cells(), body) ? first : null;
        rowsAbove = top + (header == null ? 0 : 1);
        rows = all.subList(rowsAbove, all.size());
        skip = width(body) > rows.size() ? 1 : 0;
        if (header != null && skip == 0 && rows.size() > size && (header.cell(0).isEmpty() || hasRowLabels())) {
            throw Cells.faultAt(
                    rows.get(rows.size() - 1).line(),
                    "The matrix has " + rows.size() + " rows under "
                            + (header.cells().size() - 1)
                            + " labels; remove any row that is not a stop's, such as a total.");
        }
    }

    private Table.Row row(int index) {
        return table.get().skip(index).findFirst().orElseThrow();
    }

    /** From the first column or else the header, as the table's shape shows; none if it has only costs. */
    private List<String> ownLabels(List<Outline> all) {
        List<Outline> body = all.stream().dropWhile(row -> row.size == 1).toList();
        List<String> firstColumn = body.stream().map(Outline::first).toList();
        int extraRows = body.size() - width(body);
        if (body.isEmpty()) {
            return List.of();
        }
        List<String> first = row(all.size() - body.size()).cells();
        // A header over too few rows has this shape too.
        if (extraRows == -1 && !firstColumn.equals(first.subList(0, first.size() - 1))) {
            return firstColumn;
        }
        if (extraRows == 1 && !first.get(0).isEmpty()) {
            return first;
        }
        if (extraRows != 0) {
            throw Cells.faultAt(
                    body.get(body.size() - 1).line,
                    "The matrix has " + body.size() + " rows of up to " + width(body)
                            + " cells; give each location a row and a column.");
        }
        // A table of costs alone begins with its diagonal.
        boolean isBare = Decimal.parse(first.get(0)) == 0 && first.size() == body.size();
        if (isBare || (isCount(firstColumn.subList(1, body.size())) && first.size() == body.size())) {
            return isBare ? List.of() : first.subList(1, first.size());
        }
        return firstColumn.subList(1, body.size());
    }

    private boolean hasRowLabels() {
        return rows.stream()
                .map(Outline::first)
                .anyMatch(cell -> !Cells.isNoRoute(cell) && !cell.matches("[-+\\d.,eE ']+"));
    }

    private static int width(List<Outline> rows) {
        return rows.stream().mapToInt(Outline::size).max().orElse(0);
    }

    private boolean isHeaded(List<String> first, List<Outline> body) {
        if (body.size() <= context.size()) {
            return first.size() > 1
                    && Double.isNaN(Decimal.parse(first.get(0)))
                    && first.equals(body.stream().map(Outline::first).toList())
                    && first.stream().skip(1).anyMatch(context.draft().stops().ids()::contains);
        }
        return width(body) <= body.size();
    }

    private Iterator<Table.Row> costRows() {
        return table.get().skip(rowsAbove).iterator();
    }

    double[][] toMatrix() {
        List<String> rowLabels =
                skip == 0 ? List.of() : rows.stream().map(Outline::first).toList();
        List<String> columnLabels = header == null
                ? List.of()
                : header.cells()
                        .subList(
                                Math.max(0, header.cells().size() - rows.size()),
                                header.cells().size());
        // With a zero diagonal, rows or columns that are only numbered take the other side's labels.
        if (rowLabels.isEmpty()
                || rowLabels.equals(columnLabels)
                || (isCount(rowLabels) && !columnLabels.isEmpty() && hasZeroDiagonal())) {
            rowLabels = columnLabels;
        } else if (columnLabels.isEmpty()
                || ((isCount(columnLabels) || isRenamed(columnLabels, rowLabels)) && hasZeroDiagonal())) {
            columnLabels = rowLabels;
        }
        int[] rowOfStop = find(rowLabels);
        int[] columnOfStop = find(columnLabels);
        int[] stopOfRow = new int[rows.size()];
        Arrays.fill(stopOfRow, Stops.NONE);
        IntStream.range(0, rowOfStop.length).forEach(stop -> stopOfRow[rowOfStop[stop]] = stop);
        boolean hasMarks = rows.stream().anyMatch(row -> row.hasMarks || (skip == 0 && Numerals.hasMark(row.first)));
        Numerals numerals = new Numerals(
                hasMarks ? this::costRows : List.of(),
                column -> column >= skip,
                context.clues(delimiter),
                context.doubts());
        double[][] matrix = new double[context.size()][];
        boolean hasEmptyCells = false;
        Iterator<Table.Row> cells = costRows();
        for (int row = 0; row < rows.size(); row++) {
            Table.Row own = cells.next();
            int from = stopOfRow[row];
            if (from != Stops.NONE) {
                matrix[from] = new double[matrix.length];
                hasEmptyCells |= readRow(own, row, from, columnOfStop, numerals, matrix[from]);
            }
        }
        if (hasEmptyCells && !context.willMirror(matrix)) {
            context.warn("The matrix has empty cells, which are " + NoRoute.READ_AS + ".");
        }
        return matrix;
    }

    /** Returns whether a leg's cell is empty. */
    private boolean readRow(Table.Row cells, int row, int from, int[] columnOfStop, Numerals numerals, double[] costs) {
        checkLength(row);
        boolean isUpperHalf = isUpperHalf();
        boolean hasEmptyCell = false;
        for (int to = 0; to < costs.length; to++) {
            int position = position(isUpperHalf, row, columnOfStop[to]);
            String cell = cells.cell(position);
            costs[to] = Cells.isNoRoute(cell) ? Costs.FORBIDDEN : numerals.readPlain(cell);
            if (Double.isNaN(costs[to])) {
                costs[to] = numerals.read(cells, position, "Column " + (columnOfStop[to] + skip + 1));
            }
            hasEmptyCell |= cell.isEmpty() && to != from;
        }
        return hasEmptyCell;
    }

    private boolean hasZeroDiagonal() {
        Iterator<Table.Row> cells = costRows();
        return IntStream.range(0, rows.size())
                .mapToObj(row -> cells.next().cell(position(isUpperHalf(), row, row)))
                .allMatch(cell -> cell.matches("[0.,]*") || Cells.isNoRoute(cell));
    }

    private int length(int row) {
        return rows.get(row).size - skip;
    }

    /** Whether each row begins at the diagonal, so that its first cost is not in the first column. */
    private boolean isUpperHalf() {
        return rows.size() > 2
                && length(0) == rows.size()
                && length(1) == rows.size() - 1
                && length(2) == rows.size() - 2
                && length(rows.size() - 1) == 1;
    }

    private int position(boolean isUpperHalf, int row, int column) {
        return !isUpperHalf ? column + skip : column < row ? Columns.ABSENT : column - row + skip;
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
        int line = header == null ? rows.get(0).line() : header.line();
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
