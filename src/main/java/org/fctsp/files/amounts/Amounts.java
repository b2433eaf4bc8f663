package org.fctsp.files.amounts;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fctsp.files.table.Numerals;
import org.fctsp.files.table.Table;
import org.fctsp.format.Decimal;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.doubts.Spelling;
import org.jspecify.annotations.Nullable;

/** A column of loads, whose cells may have units and marks for thousands. */
public final class Amounts {
    public static final String WANTED = "a number from 0 up";

    private static final Pattern WITH_UNIT = Pattern.compile("(.*?\\d) ?(\\p{L}[\\p{L}\\p{N}]{0,19})\\.?");

    private static final Set<String> MISSING =
            Set.of("", "-", "\u2013", "\u2014", "na", "n/a", "nan", "null", "none", "\\n");

    private final List<String> cells;

    private final @Nullable LoadUnit unit;

    public Amounts(String heading, List<String> cells) {
        this.cells = cells;
        LoadUnit ofHeading = LoadHeading.of(heading).unit();
        unit = ofHeading != null
                ? ofHeading
                : cells.stream()
                        .map(Amounts::unitOf)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    /** That of the heading, or else of the first cell that has one. */
    @Nullable
    public LoadUnit unit() {
        return unit;
    }

    /** The cell without its unit. */
    public static String numberOf(String cell) {
        Matcher parts = split(cell);
        return parts == null ? cell : parts.group(1);
    }

    private static @Nullable Matcher split(String cell) {
        if (cell.isEmpty() || cell.length() > 60 || !Double.isNaN(Decimal.parse(cell))) {
            return null;
        }
        Matcher parts = WITH_UNIT.matcher(cell);
        return parts.matches() ? parts : null;
    }

    /** Any other word, such as pallets or crates, is a thing that is counted. */
    private static @Nullable LoadUnit unitOf(String cell) {
        Matcher parts = split(cell);
        if (parts == null) {
            return null;
        }
        String word = Spelling.withoutAccents(parts.group(2)).toLowerCase(Locale.ROOT);
        LoadUnit known = LoadUnit.named(word);
        return known != null
                ? known
                : new LoadUnit(
                        word,
                        Objects.requireNonNullElse(
                                LoadHeading.kindOf(word),
                                word.replaceFirst("(e?s|e?n)$", "").replaceFirst("e$", "")),
                        1);
    }

    public static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    public static boolean isAmount(String cell) {
        String number = numberOf(cell);
        return Numerals.parse(number, false) >= 0 || Numerals.parse(number, true) >= 0;
    }

    /** In that unit, if both are known and of one kind. A cell that is empty or wrong is NaN. */
    public double[] in(@Nullable LoadUnit wanted, Numerals.Clues clues, Doubts doubts) {
        List<String> numbers = cells.stream().map(Amounts::numberOf).toList();
        Numerals numerals = new Numerals(List.of(new Table.Row(0, numbers)), column -> true, clues, doubts);
        double[] amounts = new double[cells.size()];
        for (int row = 0; row < amounts.length; row++) {
            double amount = numerals.readEitherWay(numbers.get(row));
            LoadUnit own = numbers.get(row).equals(cells.get(row)) ? unit : unitOf(cells.get(row));
            if (!(amount >= 0)
                    || Double.isInfinite(amount)
                    || (own != null && unit != null && !own.kind().equals(unit.kind()))) {
                amounts[row] = Double.NaN;
            } else {
                amounts[row] = own == null || unit == null
                        ? amount
                        : own.convert(amount, wanted != null && wanted.kind().equals(unit.kind()) ? wanted : unit);
            }
        }
        return amounts;
    }
}
