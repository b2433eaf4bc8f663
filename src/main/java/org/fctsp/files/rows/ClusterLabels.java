package org.fctsp.files.rows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.doubts.Spelling;
import org.fctsp.problem.Names;
import org.jspecify.annotations.Nullable;

/** Cleans a file's cluster labels: a placeholder is no cluster, and labels that read the same are one. */
final class ClusterLabels {
    /** What R, Python, JavaScript, databases, forms and reports write for a missing value. */
    private static final Set<String> PLACEHOLDERS = Set.of(
            "na",
            "<na>",
            "n/a",
            "n.a.",
            "#n/a",
            "#na",
            "nan",
            "none",
            "null",
            "(null)",
            "[null]",
            "<null>",
            "nil",
            "undefined",
            "\\n",
            "(blank)",
            "(none)",
            "-",
            "--",
            "---",
            "\u2013",
            "\u2014",
            "?");

    private final @Nullable List<String> chosen;
    private final Doubts doubts;
    private final Map<String, String> cleaned = new HashMap<>();
    private final Map<String, String> firstSpellings = new HashMap<>();
    private final List<String> dropped = new ArrayList<>();
    private final Set<String> respelled = new LinkedHashSet<>();

    /** The user's own list, if there is one, replaces the usual placeholders. */
    ClusterLabels(@Nullable List<String> chosen, Doubts doubts) {
        this.chosen = chosen == null && doubts.isAsGiven() ? List.of() : chosen;
        this.doubts = doubts;
    }

    String clean(String label) {
        return label.isEmpty() ? label : cleaned.computeIfAbsent(label, this::cleanNew);
    }

    private String cleanNew(String label) {
        if (chosen == null ? PLACEHOLDERS.contains(label.toLowerCase(Locale.ROOT)) : chosen.contains(label)) {
            dropped.add(label);
            return "";
        }
        String first = firstSpellings.putIfAbsent(doubts.isAsGiven() ? label : Spelling.ofLabel(label), label);
        if (first == null) {
            return label;
        }
        respelled.add(first);
        return first;
    }

    void report() {
        if (chosen == null && !dropped.isEmpty()) {
            doubts.warn("The cluster " + Names.of(dropped) + " is read as no cluster; --no-cluster '' keeps it.");
        }
        if (!respelled.isEmpty()) {
            doubts.warn("The cluster " + Names.of(List.copyOf(respelled))
                    + " is written in more than one way, and is read as one; --as-given keeps them apart.");
        }
    }
}
