package org.fctsp.files.amounts;

import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.files.table.Numerals;
import org.fctsp.files.table.Table;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.doubts.Spelling;

/** Leaves out the rows that sum up a table, and are no stop or vehicle. */
public final class TotalRows {
    private static final String WORDS =
            "totals?|sum|summe|gesamt|gesamtsumme|insgesamt|zwischensumme|totaal|totale|totaux|somme|suma|average";
    private static final Pattern LABEL =
            Pattern.compile("(?i)((grand|sub|sous)[ -]?)?(" + WORDS + ")( general| \\(.*\\))? ?:?");

    /** Such as North Total, which may also be a filling station. */
    private static final Pattern WITH_LABEL = Pattern.compile("(?i)\\b(" + WORDS + ")\\b");

    /** Of a sum, since its parts are shown rounded. */
    private static final double TOLERANCE = 1e-3;

    private TotalRows() {}

    /**
     * The other rows.
     *
     * @param isNamed whether a row has its id, or needs none
     * @param isPlaced whether it has coordinates
     * @param what such as "stop"
     */
    public static List<Table.Row> without(
            List<Table.Row> rows,
            Predicate<Table.Row> isNamed,
            Predicate<Table.Row> isPlaced,
            String what,
            Doubts doubts) {
        if (doubts.isAsGiven()) {
            return rows;
        }
        List<Table.Row> kept = new ArrayList<>(rows.size());
        List<String> dropped = new ArrayList<>();
        int sinceTotal = 0;
        for (int at = 0; at < rows.size(); at++) {
            Table.Row row = rows.get(at);
            String first = firstCell(row);
            boolean isLast = at == rows.size() - 1;
            boolean hasWord = first.length() >= 3
                    && mayHaveWord(first)
                    && WITH_LABEL.matcher(first).find();
            boolean isLabelled = first.length() >= 3
                    && mayHaveWord(first)
                    && LABEL.matcher(Spelling.withoutAccents(first)).matches();
            boolean sums = (hasWord || isLabelled || (isLast && !isNamed.test(row)))
                    && (sums(row, kept.subList(sinceTotal, kept.size())) || (isLast && sums(row, kept)));
            if (sums || (isLabelled && !isPlaced.test(row))) {
                dropped.add(Integer.toString(row.line()));
                sinceTotal = kept.size();
                continue;
            }
            if (isLabelled && isLast) {
                doubts.raise("Line " + row.line() + ", " + quote(first) + ", could be a total or a " + what
                        + "; remove it, or rename it.");
            }
            kept.add(row);
        }
        if (!dropped.isEmpty()) {
            doubts.warn("Line " + dropped.get(0)
                    + (dropped.size() == 1 ? " is" : ", like " + (dropped.size() - 1) + " more, is")
                    + " a total and no " + what + ", and is left out.");
        }
        return kept;
    }

    private static String firstCell(Table.Row row) {
        for (String cell : row.cells()) {
            if (!cell.isEmpty()) {
                return cell;
            }
        }
        return "";
    }

    /** Spares most rows of a large table the patterns. */
    private static boolean mayHaveWord(String cell) {
        String lower = cell.toLowerCase(Locale.ROOT);
        return lower.contains("tota")
                || lower.contains("sum")
                || lower.contains("gesamt")
                || lower.contains("somme")
                || lower.contains("average");
    }

    /** Whether it has a number, and each of its numbers is the sum of its column. */
    private static boolean sums(Table.Row row, List<Table.Row> above) {
        return above.size() > 1
                && Stream.of(false, true).anyMatch(comma -> {
                    List<Integer> numeric = IntStream.range(0, row.cells().size())
                            .filter(column -> numberIn(row.cell(column), comma) != 0)
                            .boxed()
                            .toList();
                    return !numeric.isEmpty()
                            && numeric.stream().allMatch(column -> {
                                double total = numberIn(row.cell(column), comma);
                                double sum = above.stream()
                                        .mapToDouble(other -> numberIn(other.cell(column), comma))
                                        .sum();
                                return Math.abs(total - sum) <= TOLERANCE * Math.abs(total);
                            });
                });
    }

    /** 0 if it has none. */
    private static double numberIn(String cell, boolean decimalComma) {
        double number = Numerals.parse(Amounts.numberOf(cell), decimalComma);
        return Double.isNaN(number) ? 0 : number;
    }
}
