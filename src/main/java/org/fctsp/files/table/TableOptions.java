package org.fctsp.files.table;

import static org.fctsp.problem.RequestException.quote;

import java.util.List;
import org.fctsp.format.Decimal;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about any table.
 *
 * @param ignored the headings of columns that are given no role
 * @param decimalMark null to go by the table's cells
 * @param hiddenRows null if the user has not chosen
 */
public record TableOptions(
        List<String> ignored,
        Decimal.@Nullable Mark decimalMark,
        @Nullable HiddenRows hiddenRows) {
    public static final TableOptions DEFAULTS = new TableOptions(List.of(), null, null);

    public enum HiddenRows {
        READ,
        SKIP
    }

    public boolean ignores(String heading) {
        return ignored.stream().anyMatch(name -> name.strip().equalsIgnoreCase(heading));
    }

    /** The way on from a doubt about a column, to end its sentence. */
    public static String orIgnore(String heading) {
        return ", or give --ignore " + quote(heading) + ".";
    }
}
