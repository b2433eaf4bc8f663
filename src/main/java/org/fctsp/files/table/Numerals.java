package org.fctsp.files.table;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.fctsp.format.Decimal;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.problem.RequestException;
import org.jspecify.annotations.Nullable;

/** Reads a table's numbers, having settled from all of them whether its decimal mark is a point or a comma. */
public final class Numerals {
    private static final Pattern COULD_BE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern POINT_GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}(?:[. ']\\d{3})++(?:,\\d*+)?");
    private static final Pattern COMMA_GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}(?:[, ']\\d{3})++(?:\\.\\d*+)?");

    /** A double holds these exactly, so their quotient by a power of ten is rounded as a parser would. */
    private static final int MAX_EXACT_DIGITS = 15;

    private final boolean decimalComma;

    /**
     * What a table shows of its decimal mark, apart from the columns that are being read.
     *
     * @param chosen by the user
     * @param shown by its other numbers, such as its coordinates; null if they show none
     */
    public record Clues(char delimiter, Decimal.@Nullable Mark chosen, Decimal.@Nullable Mark shown) {
        private static final Pattern COORDINATE = Pattern.compile("-?\\d{1,3}[.,]\\d{4,}");
        private static final Pattern WITH_COMMA = Pattern.compile("-?\\d[\\d.]{0,20},\\d\\d?");
        private static final int SAMPLED_ROWS = 20;

        public static Clues of(char delimiter, List<Table.Row> rows, TableOptions options) {
            return new Clues(
                    delimiter,
                    options.decimalMark(),
                    rows.stream()
                            .limit(SAMPLED_ROWS)
                            .flatMap(row -> row.cells().stream())
                            .filter(cell -> COORDINATE.matcher(cell).matches()
                                    || (delimiter == ';'
                                            && WITH_COMMA.matcher(cell).matches()))
                            .max(Comparator.comparing(cell -> delimiter == ';' && cell.contains(",")))
                            .map(cell -> cell.contains(",") ? Decimal.Mark.COMMA : Decimal.Mark.POINT)
                            .orElse(null));
        }

        /** With another table's mark, if this one shows none. */
        public Clues orElse(Decimal.@Nullable Mark other) {
            return shown == null ? new Clues(delimiter, chosen, other) : this;
        }

        /** Whether 1,250 or 1.250 has a decimal comma; null if it may as well be either. */
        private @Nullable Boolean showComma(String doubtful) {
            boolean hasComma = doubtful.contains(",");
            if (delimiter == Table.WORKBOOK) {
                return hasComma ? null : Boolean.FALSE;
            }
            // Semicolons are used where the comma is the decimal mark, though coordinates may be pasted in with points.
            if (delimiter == ';') {
                return (shown == Decimal.Mark.COMMA || (shown == null && hasComma)) ? Boolean.TRUE : null;
            }
            return shown != null ? Boolean.valueOf(shown == Decimal.Mark.COMMA) : hasComma ? null : Boolean.FALSE;
        }
    }

    public Numerals(Iterable<Table.Row> rows, IntPredicate numericColumns, Clues clues, Doubts doubts) {
        Boolean comma = clues.chosen == null ? null : Boolean.valueOf(clues.chosen == Decimal.Mark.COMMA);
        String doubtful = "";
        for (Iterator<Table.Row> rest = rows.iterator(); comma == null && rest.hasNext(); ) {
            List<String> cells = rest.next().cells();
            for (int column = 0; column < cells.size() && comma == null; column++) {
                String cell = numericColumns.test(column) ? signed(cells.get(column)) : "";
                if (!isDoubtful(cell)) {
                    comma = showsDecimalComma(cell);
                } else if (doubtful.isEmpty()) {
                    doubtful = cell;
                }
            }
        }
        comma = (comma == null && !doubtful.isEmpty()) ? clues.showComma(doubtful) : comma;
        if (comma == null && !doubtful.isEmpty()) {
            comma = doubtful.contains(",");
            doubts.raise("The mark in " + RequestException.quote(doubtful)
                    + " could be for decimals or for thousands; give --decimal point or --decimal comma.");
        }
        decimalComma = Boolean.TRUE.equals(comma);
    }

    private static boolean isDoubtful(String cell) {
        return hasMark(cell) && COULD_BE_THOUSANDS.matcher(cell).matches();
    }

    private static @Nullable Boolean showsDecimalComma(String cell) {
        int comma = cell.lastIndexOf(',');
        int point = cell.lastIndexOf('.');
        if (comma == point) {
            return null;
        }
        boolean lastMarkRepeats = comma > point ? cell.indexOf(',') != comma : cell.indexOf('.') != point;
        return (comma > point) != lastMarkRepeats;
    }

    private static String signed(String cell) {
        return cell.replace('\u2212', '-');
    }

    public static boolean hasMark(String cell) {
        return cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0;
    }

    /** A few digits, perhaps with the decimal mark among them, as most cells are; NaN for anything else. */
    public double readPlain(String cell) {
        long digits = 0;
        long divisor = 0;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9' && i < MAX_EXACT_DIGITS) {
                digits = 10 * digits + (c - '0');
                divisor *= 10;
            } else if (c == (decimalComma ? ',' : '.') && divisor == 0 && i > 0) {
                divisor = 1;
            } else {
                return Double.NaN;
            }
        }
        return cell.isEmpty() ? Double.NaN : (double) digits / (double) Math.max(1, divisor);
    }

    public double read(Table.Row row, int column, String heading) {
        double usual = readPlain(row.cell(column));
        if (!Double.isNaN(usual)) {
            return usual;
        }
        String cell = row.cell(column);
        double value = parse(cell, decimalComma);
        if (Double.isNaN(value)) {
            throw Cells.faultAt(
                    row.line(),
                    heading + " is " + RequestException.quote(cell) + "; give a number like "
                            + (decimalComma ? "12,5" : "12.5") + ".");
        }
        return value;
    }

    /** For amounts that people have typed, each with a mark of its own; NaN if it is no number. */
    public double readEitherWay(String cell) {
        return parse(cell, isDoubtful(cell) ? decimalComma : Boolean.TRUE.equals(showsDecimalComma(cell)));
    }

    /** NaN if it is no number. */
    public static double parse(String text, boolean decimalComma) {
        String cell = signed(text).replace('\u00a0', ' ').replace('\u202f', ' ');
        if ((decimalComma ? POINT_GROUPED : COMMA_GROUPED).matcher(cell).matches()) {
            return Decimal.parse(
                    cell.replaceAll(decimalComma ? "[. ']" : "[, ']", "").replace(',', '.'));
        }
        return Decimal.parse(decimalComma && !cell.contains(".") ? cell.replace(',', '.') : decimalComma ? "" : cell);
    }
}
