package org.fctsp.files.matrix;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fctsp.files.matrix.reading.MatrixContext;
import org.fctsp.files.matrix.reading.Measure;
import org.fctsp.files.table.Columns;
import org.fctsp.files.table.TableOptions;
import org.fctsp.format.CostUnit;
import org.jspecify.annotations.Nullable;

/** Finds the origin, the destination and the cost among the headings of a table of legs. */
record LegColumns(List<String> headings) {
    private static final String NOUN = "(id|name|label|stop|node|vid|index|idx|oid|location|code|point)*";
    private static final Pattern ORIGIN = Pattern.compile(NOUN + "(from|origin|orig|source|src|start|input)" + NOUN);
    private static final Pattern DESTINATION = Pattern.compile(NOUN + "(to|destination|dest|dst|target|end)" + NOUN);
    private static final Pattern TIME = Pattern.compile("time|duration|minutes|seconds");
    private static final Pattern DISTANCE = Pattern.compile("dist|length|km$|met(er|re)s|miles");
    private static final Pattern COST = Pattern.compile("cost|weight|value");
    /** Such as a departure time, or a part of the leg. */
    private static final Pattern NOT_A_LEG =
            Pattern.compile("depart|arriv|stamp|date|text$|^(entry|exit|access|egress|wait|service|start|end)|^shape");

    private static final int MAX_HEADING_CHARS = 60;

    LegColumns without(TableOptions options) {
        return new LegColumns(headings.stream()
                .map(heading -> options.ignores(heading) ? "" : heading)
                .toList());
    }

    private String letters(int column) {
        return headings.get(column).length() > MAX_HEADING_CHARS
                ? ""
                : String.join("", Columns.wordsOf(headings.get(column)));
    }

    private List<Integer> where(Predicate<String> test) {
        return IntStream.range(0, headings.size())
                .filter(column -> test.test(letters(column)))
                .boxed()
                .toList();
    }

    List<Integer> origins() {
        return where(ORIGIN.asMatchPredicate());
    }

    List<Integer> destinations() {
        return where(DESTINATION.asMatchPredicate());
    }

    /** A square matrix may have stops called start and end, but then no column of costs. */
    boolean isLegTable() {
        return !origins().isEmpty()
                && !destinations().isEmpty()
                && (!(costs(TIME).isEmpty()
                                && costs(DISTANCE).isEmpty()
                                && costs(COST).isEmpty())
                        || (headings.size() == 3 && letters(0).startsWith("from")));
    }

    /** A total comes before its parts. */
    private List<Integer> costs(Pattern kind) {
        return where(kind.asPredicate().and(NOT_A_LEG.asPredicate().negate())).stream()
                .sorted(Comparator.comparing(column -> !letters(column).matches("(total|agg).*")))
                .toList();
    }

    /** Also sets the unit, if the heading has one. */
    int cost(MatrixContext context) {
        List<Integer> times = costs(TIME);
        List<Integer> distances = costs(DISTANCE);
        List<Integer> others = costs(COST);
        boolean unnamed = times.isEmpty()
                && (distances.isEmpty()
                        || (!others.isEmpty() && context.options().measure() == null));
        if (unnamed) {
            context.noteNoChoice();
            return others.isEmpty() ? headings.size() - 1 : first(others, context);
        }
        Measure measure = context.choose(!times.isEmpty(), !distances.isEmpty());
        int column = first(measure == Measure.TIME ? times : distances, context);
        context.draft().costs().setUnit(unit(column, measure));
        return column;
    }

    private int first(List<Integer> columns, MatrixContext context) {
        if (columns.size() > 1 && !letters(columns.get(0)).matches("(total|agg).*")) {
            context.doubts()
                    .raise("Any of the columns "
                            + Columns.quoted(columns.stream().map(headings::get).toList())
                            + " could be the cost; keep one"
                            + context.withFlags(", or name the others with --ignore."));
        }
        return columns.get(0);
    }

    private @Nullable CostUnit unit(int column, Measure measure) {
        if (letters(column).matches("traveltimep\\d+")) {
            return CostUnit.MINUTES; // As r5r writes them.
        }
        for (String word : Columns.wordsOf(headings.get(column))) {
            CostUnit unit = CostUnit.named(word);
            if (unit != null && unit.isTime() == (measure == Measure.TIME)) {
                return unit;
            }
        }
        return measure == Measure.TIME ? null : CostUnit.DISTANCE;
    }
}
