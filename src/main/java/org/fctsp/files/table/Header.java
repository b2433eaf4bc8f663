package org.fctsp.files.table;

import java.io.Reader;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.fctsp.format.Decimal;

/**
 * The row of a table that names its columns.
 *
 * @param index among the table's rows; -1 if there is none
 * @param score grows with the columns that have a role
 */
public record Header(char delimiter, int index, List<String> headings, long score) {
    /** How far down it is looked for. */
    public static final int MAX_ROWS = 30;

    private static final Header NONE = new Header(',', -1, List.of(), 0);

    /** Opens delimited text, by the delimiter and the row that give the most columns a role. */
    public static Header inText(String content, ToLongFunction<List<String>> rolesIn) {
        String opening = content.substring(0, Math.min(content.length(), 1 << 16));
        Header best = NONE;
        for (char mark : ",;\t|".toCharArray()) {
            if (best.score == 0 || opening.indexOf(mark) >= 0) {
                Header found = among(Table.rows(content, mark, MAX_ROWS), mark, rolesIn);
                best = found.score > best.score ? found : best;
            }
        }
        return best;
    }

    /** A title is one cell, so it counts for one role. */
    public static Header among(List<Table.Row> rows, char delimiter, ToLongFunction<List<String>> rolesIn) {
        Header best = NONE;
        for (int i = 0; i < Math.min(rows.size(), MAX_ROWS); i++) {
            List<String> cells = rows.get(i).cells();
            boolean hasNumber = cells.stream().anyMatch(cell -> !Double.isNaN(Decimal.parse(cell.replace(',', '.'))));
            long roles = hasNumber ? 0 : Math.min(rolesIn.applyAsLong(cells), cells.size());
            long score = roles == 0 ? 0 : 2 * roles + (cells.size() > 1 ? 1 : 0);
            best = score > best.score ? new Header(delimiter, i, cells, score) : best;
        }
        return best;
    }

    public Stream<Table.Row> rowsBelow(Reader text) {
        return Table.stream(text, delimiter).skip(index + 1L);
    }
}
