package org.fctsp.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;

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

    /** Such as "address: 5 Mill Lane; parcel: P1, P2", without times. What all of a stop's rows share is given once. */
    public String describe(String id) {
        List<String> parts = new ArrayList<>();
        for (int column = 0; column < headings.size(); column++) {
            List<String> values = valuesOf(id, column);
            if (!values.isEmpty() && !timeHeadings.contains(headings.get(column))) {
                parts.add((headings.get(column).isEmpty() ? "" : headings.get(column) + ": ")
                        + String.join(", ", values));
            }
        }
        int rows = rowsOf(id).size();
        if (rows > 1) {
            parts.add(0, rows + " parcels");
        }
        return String.join("; ", parts);
    }

    private List<String> valuesOf(String id, int column) {
        List<String> values = rowsOf(id).stream()
                .map(row -> row.get(column))
                .filter(value -> !value.isEmpty())
                .toList();
        return Set.copyOf(values).size() == 1 ? values.subList(0, 1) : values;
    }
}
