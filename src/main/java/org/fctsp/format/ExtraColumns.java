package org.fctsp.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a file says of its stops besides their ids, clusters and places, such as the address.
 *
 * @param rowsById a stop has several rows if it has several parcels
 * @param timeHeadings those that were read as windows or service times
 */
public record ExtraColumns(List<String> headings, Map<String, List<List<String>>> rowsById, List<String> timeHeadings) {
    public static final ExtraColumns NONE = new ExtraColumns(List.of(), Map.of(), List.of());

    /** At least one row, with a cell for each heading. */
    public List<List<String>> rowsOf(String id) {
        return rowsById.getOrDefault(id, List.of(Collections.nCopies(headings.size(), "")));
    }

    /** Such as "2 parcels; address: 5 Mill Lane; parcel 1: cash: 20; parcel 2: cash: 20", without times. */
    public String describe(String id) {
        List<List<String>> rows = rowsOf(id);
        if (rows.size() == 1) {
            return describe(rows.get(0), column -> true, "; ");
        }
        IntPredicate isShared = column -> ColumnKind.of(headings.get(column)).isOfTheStop()
                && rows.stream()
                                .map(row -> row.get(column))
                                .filter(value -> !value.isEmpty())
                                .distinct()
                                .count()
                        == 1;
        List<String> shared = IntStream.range(0, headings.size())
                .mapToObj(column -> rows.stream()
                        .map(row -> row.get(column))
                        .max(Comparator.comparingInt(String::length))
                        .orElseThrow())
                .toList();
        List<String> parts = new ArrayList<>(List.of(rows.size() + " parcels", describe(shared, isShared, "; ")));
        for (int parcel = 0; parcel < rows.size(); parcel++) {
            String own = describe(rows.get(parcel), isShared.negate(), ", ");
            parts.add(own.isEmpty() ? "" : "parcel " + (parcel + 1) + ": " + own);
        }
        parts.removeIf(String::isEmpty);
        return String.join("; ", parts);
    }

    private String describe(List<String> row, IntPredicate isWanted, String separator) {
        return IntStream.range(0, headings.size())
                .filter(column -> !row.get(column).isEmpty()
                        && !timeHeadings.contains(headings.get(column))
                        && isWanted.test(column))
                .mapToObj(
                        column -> (headings.get(column).isEmpty() ? "" : headings.get(column) + ": ") + row.get(column))
                .collect(Collectors.joining(separator));
    }
}
