package org.fctsp.files.columns;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fctsp.files.amounts.Answers;
import org.fctsp.files.table.Columns;
import org.fctsp.files.table.TableOptions;
import org.fctsp.format.Decimal;
import org.fctsp.format.doubts.Spelling;
import org.fctsp.format.draft.Cargo;
import org.fctsp.problem.model.OptionalStops;

/** Reads which of a table's stops may be left out, and their priorities. Those of one stop's rows add up. */
public record OptionalColumns(StopColumns table) {
    private static final Pattern OPTIONAL =
            Pattern.compile("(is)?(optional|skippable|droppable|optionnel|facultatif|opcional|opzionale|optioneel)");
    private static final Pattern REQUIRED =
            Pattern.compile("(is)?(required|mandatory|pflicht|obligatoire|obligatorio|verplicht)");
    private static final Pattern PRIORITY =
            Pattern.compile("priority|prio|prize|prioritae?t|priorite|prioridade?|priorita|prioriteit");

    /** Such as "1 = highest", or "5 is low". */
    private static final Pattern ONE_IS_FIRST = Pattern.compile(
            ".*\\b([01] (is |the )*(high|first|top|most|urgent|hoch|haut|alta|hoog)|(?![01]\\b)\\d+ (is |the )*(low|last|least|niedrig|bas|baja|laag)|(high|first|top)\\w* (is )?[01]$|lower (is )?(first|more|higher)).*");

    /** From the least. Each counts ten times the one before it, so that a few of one never outweigh the next. */
    private static final List<Pattern> RANKS = Stream.of(
                    "low|l|niedrig|gering|basse?|faible|baj[ao]|bass[ao]|baix[ao]|laag",
                    "|medium|m|med|normal[e]?|standard|mittel|moyen(ne)?|medi[ao]|normaal",
                    "high|h|important|hoch|haute?|elevee?|alt[ao]|hoog",
                    "critical|c|urgente?|very high|highest|kritisch|dringend|critique|critic[ao]")
            .map(Pattern::compile)
            .toList();

    public static boolean mayName(String heading) {
        List<String> words = Columns.plainWordsOf(heading);
        return Stream.of(OPTIONAL, REQUIRED, PRIORITY)
                .anyMatch(known -> words.stream().anyMatch(known.asMatchPredicate()));
    }

    /** Priorities are read only if a stop is optional: else any text may be there. */
    public void read() {
        Optional<Integer> optional = table.only("optional", OPTIONAL);
        if (optional.isPresent()) {
            readOptional(optional.get(), true);
        } else if (!table.options().columns().containsKey("optional")) {
            table.only("optional", REQUIRED).ifPresent(column -> readOptional(column, false));
        }
        if (table.draft().cargo().hasOptional() || table.options().cargo().allOptional()) {
            table.only(
                            "priority",
                            table.find("priority", words -> words.stream().anyMatch(PRIORITY.asMatchPredicate())))
                    .ifPresent(this::readPriorities);
        }
    }

    /** A stop is optional if all its rows say so, and required if one says that. Any other is left to the flag. */
    private void readOptional(int column, boolean yesIsOptional) {
        BitSet required = new BitSet();
        BitSet unsaid = new BitSet();
        for (int row = 0; row < table.rows().size(); row++) {
            String cell = table.rows().get(row).cell(column).toLowerCase(Locale.ROOT);
            Boolean answer = OPTIONAL.matcher(cell).matches()
                    ? Boolean.valueOf(yesIsOptional)
                    : REQUIRED.matcher(cell).matches() ? Boolean.valueOf(!yesIsOptional) : Answers.of(cell);
            if (answer == null && !cell.isEmpty() && !cell.equals("-")) {
                table.draft()
                        .doubts()
                        .raise(table.describe(row, column) + "; write yes or no"
                                + TableOptions.orIgnore(table.headings().get(column)));
            }
            if (answer == null || answer != yesIsOptional) {
                (answer == null ? unsaid : required).set(table.stopOfRow().get(row));
            }
        }
        required.stream().forEach(table.draft().cargo()::makeRequired);
        table.stopOfRow().stream()
                .filter(stop -> !required.get(stop) && !unsaid.get(stop))
                .forEach(table.draft().cargo()::makeOptional);
    }

    private void readPriorities(int column) {
        Cargo cargo = table.draft().cargo();
        List<String> cells = table.cells(column);
        boolean inWords = table.filledCells(column).anyMatch(cell -> rankOf(cell) > 0)
                && cells.stream().allMatch(cell -> rankOf(cell) > 0);
        boolean isReversed = !inWords
                && ONE_IS_FIRST
                        .matcher(String.join(
                                " ", Columns.plainWordsOf(table.headings().get(column))))
                        .matches();
        double last = cells.stream()
                .mapToDouble(Decimal::parse)
                .filter(number -> number >= 0)
                .max()
                .orElse(1);
        long[] sums = new long[table.draft().stops().ids().size()];
        BitSet counted = new BitSet();
        for (int row = 0; row < cells.size(); row++) {
            int stop = table.stopOfRow().get(row);
            if (cargo.isOptional(stop) || table.options().cargo().allOptional()) {
                String cell = cells.get(row);
                double priority = inWords
                        ? rankOf(cell)
                        : cell.isEmpty() ? 1 : isReversed ? last + 1 - Decimal.parse(cell) : Decimal.parse(cell);
                sums[stop] += (long) Math.min(priority, Integer.MAX_VALUE);
                counted.set(stop);
                if (!(priority >= 0 && priority % 1 == 0 && sums[stop] <= OptionalStops.MAX_PRIORITY)) {
                    throw table.fault(
                            row,
                            column,
                            "a whole number, where more is more important; or low, medium, high or critical in every row");
                }
            }
        }
        // The least priority is 1, so beside a 0 the others are scaled until all the zeros together count for less than
        // any of them.
        long zeros = counted.stream().filter(stop -> sums[stop] == 0).count();
        long scale = Math.min(
                zeros + 1,
                OptionalStops.MAX_PRIORITY
                        / Math.max(1, LongStream.of(sums).max().orElse(1)));
        counted.stream().forEach(stop -> cargo.setPriority(stop, (int) Math.max(1, scale * sums[stop])));
    }

    /** 0 if it is no such word. */
    private static double rankOf(String cell) {
        String word = Spelling.withoutAccents(cell).toLowerCase(Locale.ROOT);
        return IntStream.range(0, RANKS.size())
                .filter(rank -> RANKS.get(rank).matcher(word).matches())
                .mapToDouble(rank -> Math.pow(10, rank))
                .findFirst()
                .orElse(0);
    }
}
