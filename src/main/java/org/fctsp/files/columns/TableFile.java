package org.fctsp.files.columns;

import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fctsp.files.amounts.LoadUnit;
import org.fctsp.files.table.Cells;
import org.fctsp.files.table.Columns;
import org.fctsp.files.table.Header;
import org.fctsp.files.table.Table;
import org.fctsp.files.table.TableOptions;
import org.fctsp.files.time.text.Durations;
import org.fctsp.files.xlsx.SheetCells;
import org.fctsp.files.xlsx.Workbook;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.doubts.Spelling;
import org.fctsp.problem.Names;
import org.jspecify.annotations.Nullable;

/**
 * A table of text or in a workbook: its header, and the rows below that.
 *
 * @param hiddenColumns those of a sheet, which may be read but are never shown
 */
public record TableFile(Table.Row header, List<Table.Row> rows, char delimiter, BitSet hiddenColumns) {
    private static final Pattern NO_UNIT = Pattern.compile("(?i)|-|m|km|\u00b0|deg(rees)?|hh:mm(:ss)?|text|#");

    /** A row of units below the header becomes part of it. */
    private static TableFile of(Table.Row header, List<Table.Row> rows, char delimiter, BitSet hiddenColumns) {
        List<String> first = rows.isEmpty()
                ? List.of()
                : rows.get(0).cells().stream()
                        .map(cell -> cell.replaceAll("^[(\\[]|[)\\]]$", ""))
                        .toList();
        if (first.stream().noneMatch(cell -> cell.length() > 1 && isUnit(cell))
                || !first.stream()
                        .allMatch(cell -> isUnit(cell) || NO_UNIT.matcher(cell).matches())
                || header.cells().size() < 2) {
            return new TableFile(header, rows, delimiter, hiddenColumns);
        }
        List<String> headings = new ArrayList<>(header.cells());
        for (int column = 0; column < first.size(); column++) {
            String unit = first.get(column);
            if (isUnit(unit) && !Columns.wordsOf(headings.get(column)).contains(unit.toLowerCase(Locale.ROOT))) {
                headings.set(column, headings.get(column) + " (" + unit + ")");
            }
        }
        return new TableFile(
                new Table.Row(header.line(), headings), rows.subList(1, rows.size()), delimiter, hiddenColumns);
    }

    private static boolean isUnit(String cell) {
        String word = Spelling.withoutAccents(cell).toLowerCase(Locale.ROOT);
        return LoadUnit.named(word) != null
                || (Durations.unit(word) > 0 && !word.equals("m"))
                || word.matches("\\p{Sc}");
    }

    /** By the delimiter and the row that give the most headings a role; null if none has any. It reads one row too many. */
    public static @Nullable TableFile ofText(String content, ToLongFunction<List<String>> rolesIn, long maxRows) {
        Header best = Header.inText(content, rolesIn);
        if (best.index() < 0) {
            return null;
        }
        char delimiter = best.delimiter();
        List<Table.Row> all = Table.rows(content, delimiter, best.index() + 2L + maxRows);
        Table.Row header = all.get(best.index());
        // A table that was copied from a chat or a README ends in its code fence.
        boolean isFenced =
                all.size() > best.index() + 1 && all.get(all.size() - 1).cells().equals(List.of("```"));
        List<Table.Row> rows = all.subList(best.index() + 1, all.size() - (isFenced ? 1 : 0));
        rows.forEach(row -> checkShape(row, header));
        return of(header, rows, delimiter, new BitSet());
    }

    private static void checkShape(Table.Row row, Table.Row header) {
        if (row.cells().size() > header.cells().size()) {
            throw Cells.faultAt(
                    row.line(),
                    "The row has " + row.cells().size() + " cells, and the header "
                            + header.cells().size()
                            + "; put quotes round a value that holds the delimiter, and give every column a heading.");
        }
        for (String cell : row.cells()) {
            // An unclosed quote takes the rows after it into one cell, which would drop them unseen.
            if (cell.indexOf('\n') >= 0
                    && cell.lines()
                            .skip(1)
                            .anyMatch(line -> line.split("[,;\t|]", -1).length
                                    >= Math.max(3, header.cells().size()))) {
                throw Cells.faultAt(
                        row.line(), "The cell " + quote(cell) + " runs over the next rows; close its quote.");
            }
        }
    }

    /** Null if no row has a heading with a role. The test says whether a column's values could change the plan. */
    public static @Nullable TableFile ofSheet(
            Workbook book,
            Workbook.Sheet sheet,
            ToLongFunction<List<String>> rolesIn,
            Predicate<String> mayMatter,
            TableOptions options,
            Doubts doubts) {
        SheetCells cells = book.cells(sheet);
        int index = Header.among(cells.rows(), Table.WORKBOOK, rolesIn).index();
        if (index < 0) {
            return null;
        }
        Table.Row header = cells.rows().get(index);
        cells.reportFormulas(
                column -> !options.ignores(header.cell(column)) && mayMatter.test(header.cell(column)), doubts);
        Map<Boolean, List<Table.Row>> byHidden = cells.rows().stream()
                .skip(index + 1L)
                .collect(Collectors.partitioningBy(row -> cells.hiddenLines().contains(row.line())
                        && options.hiddenRows() != TableOptions.HiddenRows.READ));
        List<String> hidden = Objects.requireNonNull(byHidden.get(true)).stream()
                .map(row -> Integer.toString(row.line()))
                .toList();
        if (!hidden.isEmpty() && options.hiddenRows() == null) {
            doubts.raise("The rows " + Names.of(hidden) + " of the sheet " + quote(sheet.name())
                    + " are hidden or filtered out; give --hidden-rows read or --hidden-rows skip.");
        }
        // A column of notes may have no heading.
        int width =
                cells.rows().stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        return of(
                new Table.Row(
                        header.line(),
                        IntStream.range(0, width).mapToObj(header::cell).toList()),
                options.hiddenRows() == TableOptions.HiddenRows.SKIP
                        ? Objects.requireNonNull(byHidden.get(false))
                        : cells.rows().subList(index + 1, cells.rows().size()),
                Table.WORKBOOK,
                cells.hiddenColumns());
    }

    public List<String> headings() {
        return header.cells();
    }
}
