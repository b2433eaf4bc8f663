package org.fctsp.files.columns;

import java.util.List;
import java.util.function.ToLongFunction;
import org.fctsp.files.table.Table;
import org.fctsp.format.Decimal;

/**
 * The row of a table that names its columns.
 *
 * @param index among the table's rows
 * @param score grows with the columns that have a role
 */
public record Header(int index, long score) {
    /** How far down it is looked for. */
    public static final int MAX_ROWS = 30;

    static final Header NONE = new Header(-1, 0);

    /** The row that gives the most columns a role. A title is one cell, so it counts for one. */
    static Header find(List<Table.Row> rows, ToLongFunction<List<String>> rolesIn) {
        Header best = NONE;
        for (int i = 0; i < Math.min(rows.size(), MAX_ROWS); i++) {
            List<String> cells = rows.get(i).cells();
            boolean hasNumber = cells.stream().anyMatch(cell -> !Double.isNaN(Decimal.parse(cell.replace(',', '.'))));
            long roles = hasNumber ? 0 : Math.min(rolesIn.applyAsLong(cells), cells.size());
            long score = roles == 0 ? 0 : 2 * roles + (cells.size() > 1 ? 1 : 0);
            best = score > best.score ? new Header(i, score) : best;
        }
        return best;
    }
}
