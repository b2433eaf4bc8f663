package org.fctsp.format.internal.table;

import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.fctsp.format.Decimal;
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

    public Numerals(Iterable<Table.Row> rows, IntPredicate numericColumns, char delimiter, Consumer<String> warnings) {
        Boolean comma = null;
        Table.Row doubtfulRow = null;
        String doubtful = "";
        for (Iterator<Table.Row> rest = rows.iterator(); comma == null && rest.hasNext(); ) {
            Table.Row row = rest.next();
            List<String> cells = row.cells();
            for (int column = 0; column < cells.size() && comma == null; column++) {
                String cell = numericColumns.test(column) ? signed(cells.get(column)) : "";
                if (!hasMark(cell) || !COULD_BE_THOUSANDS.matcher(cell).matches()) {
                    comma = showsDecimalComma(cell);
                } else if (doubtfulRow == null) {
                    doubtfulRow = row;
                    doubtful = cell;
                }
            }
        }
        if (comma == null && doubtfulRow != null) {
            comma = doubtful.contains(",");
            if (comma && delimiter != ';') {
                throw Cells.faultAt(
                        doubtfulRow.line(),
                        "The comma in " + RequestException.quote(doubtful)
                                + " could mark decimals or thousands; write decimals with a point, and no thousands.");
            }
            if (delimiter == ';') {
                warnings.accept("The mark in numbers such as " + RequestException.quote(doubtful)
                        + " could mean thousands; it was read as a decimal mark.");
            }
        }
        decimalComma = Boolean.TRUE.equals(comma);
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
        String cell = signed(row.cell(column)).replace('\u00a0', ' ').replace('\u202f', ' ');
        String plain;
        if ((decimalComma ? POINT_GROUPED : COMMA_GROUPED).matcher(cell).matches()) {
            plain = cell.replaceAll(decimalComma ? "[. ']" : "[, ']", "").replace(',', '.');
        } else {
            plain = decimalComma && !cell.contains(".") ? cell.replace(',', '.') : decimalComma ? "" : cell;
        }
        double value = Decimal.parse(plain);
        if (Double.isNaN(value)) {
            throw Cells.faultAt(
                    row.line(),
                    heading + " is " + RequestException.quote(cell) + "; give a number like "
                            + (decimalComma ? "12,5" : "12.5") + ".");
        }
        return value;
    }
}
