package org.fctsp.files.matrix;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fctsp.problem.Stops;

/** Finds the stop that a matrix's label names. */
final class StopLabels {
    private final Map<String, Integer> exact = new HashMap<>();
    private final Map<String, Integer> loose = new HashMap<>();

    StopLabels(List<String> ids) {
        for (int stop = 0; stop < ids.size(); stop++) {
            exact.putIfAbsent(ids.get(stop), stop);
            loose.merge(looseForm(ids.get(stop)), stop, (one, other) -> Stops.NONE);
        }
    }

    /** {@link Stops#NONE} if it names none. */
    int find(String label) {
        Integer stop = exact.get(label);
        return stop != null ? stop : loose.getOrDefault(looseForm(label), Stops.NONE);
    }

    /** Without what tools do to an id on its way: pandas writes 7 as 7.0, and macOS takes accents apart. */
    private static String looseForm(String label) {
        return Normalizer.normalize(
                label.endsWith(".0") ? label.substring(0, label.length() - 2) : label, Normalizer.Form.NFC);
    }
}
