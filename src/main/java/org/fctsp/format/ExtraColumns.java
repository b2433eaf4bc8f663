package org.fctsp.format;

import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * What a file says of its stops besides their ids, clusters and places, such as the address.
 *
 * @param rowsById a stop has several rows if it has several parcels
 */
public record ExtraColumns(List<String> headings, Map<String, List<List<String>>> rowsById) {
    public static final ExtraColumns NONE = new ExtraColumns(List.of(), Map.of());

    /** At least one row, with a cell for each heading. */
    public List<List<String>> rowsOf(String id) {
        return rowsById.getOrDefault(id, List.of(Collections.nCopies(headings.size(), "")));
    }
}
