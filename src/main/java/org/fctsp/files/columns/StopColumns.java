package org.fctsp.files.columns;

import static org.fctsp.problem.RequestException.quote;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.files.table.Columns;
import org.fctsp.files.table.Table;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.RequestException;

/** The columns of a table of stops that have no role yet, and the stop of each row. */
public record StopColumns(
        List<String> headings,
        List<Table.Row> rows,
        List<Integer> stopOfRow,
        List<Integer> taken,
        ReadOptions options,
        RequestDraft draft) {
    /** The one that the user has named for the role, or else those whose headings' words pass the test. */
    List<Integer> find(String role, Predicate<List<String>> isUsualHeading) {
        String chosen = options.columns().get(role);
        if (chosen != null) {
            return chosen.isBlank() ? List.of() : new Columns(headings, options.columns()).required(role);
        }
        return free().filter(column -> isUsualHeading.test(Columns.plainWordsOf(headings.get(column))))
                .toList();
    }

    /** The same by a pattern for a whole heading's letters. */
    Optional<Integer> only(String role, Pattern letters) {
        return only(
                role,
                find(role, words -> letters.matcher(String.join("", words)).matches()));
    }

    Optional<Integer> only(String role, List<Integer> found) {
        if (found.size() > 1) {
            throw Columns.ambiguous(found.stream().map(headings::get).toList(), role);
        }
        return found.stream().findFirst();
    }

    Stream<Integer> free() {
        return IntStream.range(0, headings.size())
                .filter(column -> !taken.contains(column))
                .boxed();
    }

    List<String> cells(int column) {
        return rows.stream().map(row -> row.cell(column)).toList();
    }

    public Stream<String> filledCells(int column) {
        return rows.stream().map(row -> row.cell(column)).filter(cell -> !cell.isEmpty());
    }

    String idAt(int row) {
        return draft.stops().ids().get(stopOfRow.get(row));
    }

    RequestException fault(int row, int column, String wanted) {
        int line = rows.get(row).line();
        return RequestException.invalid(
                "/stops/" + stopOfRow.get(row),
                (line == 0 ? "" : "Line " + line + ": ") + describe(row, column) + "; give " + wanted + ".");
    }

    String describe(int row, int column) {
        return "The " + quote(headings.get(column)) + " of the stop " + quote(idAt(row)) + " is "
                + quote(rows.get(row).cell(column));
    }
}
