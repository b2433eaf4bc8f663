package org.fctsp.files.xlsx;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.fctsp.files.table.Table;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.problem.Names;

/**
 * A sheet's rows as text, without the empty ones.
 *
 * @param uncalculated the first formula of each column that has one with no saved value
 */
public record SheetCells(
        List<Table.Row> rows, Set<Integer> hiddenLines, BitSet hiddenColumns, Map<Integer, String> uncalculated) {
    /** A doubt for the columns that pass the test, and a warning for the others. */
    public void reportFormulas(IntPredicate isRead, Doubts doubts) {
        if (!uncalculated.isEmpty()) {
            boolean matters = uncalculated.keySet().stream().anyMatch(isRead::test);
            String sentence = "The formulas from " + Names.of(List.copyOf(uncalculated.values()))
                    + " on have no saved values; open the file in a spreadsheet and save it.";
            if (matters) {
                doubts.raise(sentence);
            } else {
                doubts.warn(sentence);
            }
        }
    }
}
