package org.fctsp.format.json;

import static org.fctsp.problem.RequestException.quote;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.doubts.Lookalikes;
import org.jspecify.annotations.Nullable;

/** Reports the fields of a request that are not read. One that may have been meant as a rule is a doubt. */
final class UnknownFields {
    private static final int MAX_REPORTED = 20;
    private static final int MAX_REMEMBERED = 1000;

    /** They label an object wherever they stand. */
    private static final Set<String> LABELS = Set.of("id", "metadata", "schemaVersion", "location");

    private final Doubts doubts;
    private final Map<String, Optional<String>> lookalikes = new HashMap<>();
    private final Map<Fields, List<String>> lastNames = new EnumMap<>(Fields.class);
    private final Set<String> warned = new HashSet<>();
    private final Set<String> raised = new HashSet<>();

    UnknownFields(Doubts doubts) {
        this.doubts = doubts;
    }

    /** The names are those of all the fields of the object at that path. */
    void report(Fields kind, List<String> names, Supplier<String> path) {
        // Most stops of a large request have the same fields.
        if (names.equals(lastNames.put(kind, names))) {
            return;
        }
        Set<String> read =
                names.stream().filter(name -> kind.versionOf(name) > 0).collect(Collectors.toSet());
        for (String name : names) {
            if (!read.contains(name) && !name.equals("$schema")) {
                report(kind, name, read, path);
            }
        }
    }

    private void report(Fields kind, String name, Set<String> read, Supplier<String> path) {
        String key = kind + name;
        if (raised.contains(key) || raised.size() == MAX_REPORTED) {
            return;
        }
        String meant = lookalikes.size() < MAX_REMEMBERED || lookalikes.containsKey(key)
                ? lookalikes
                        .computeIfAbsent(key, unused -> Optional.ofNullable(Lookalikes.of(name, kind.names())))
                        .orElse(null)
                : Lookalikes.of(name, kind.names());
        Fields home = meant == null ? homeOf(kind, name) : null;
        // Beside the field that it looks like, it is something else: a stop may have an id and a name.
        if (home == null && (meant == null || read.contains(meant))) {
            if (warned.size() < MAX_REPORTED && warned.add(key)) {
                doubts.warn("The field " + quote(name) + " of " + kind.owner() + " is unknown and ignored.");
            }
            return;
        }
        raised.add(key);
        String field = "The field " + quote(name) + " of " + kind.owner();
        String at = path.get() + "/" + name.replace("~", "~0").replace("/", "~1");
        if (meant == null) {
            doubts.raise(
                    at,
                    field + " is not read there; move it to "
                            + Objects.requireNonNull(home).owner() + ".");
        } else if (kind.versionOf(meant) == 0) {
            doubts.raise(at, field + " states a rule that this release cannot keep; remove it.");
        } else {
            // A parcel's weight is only data until something has a capacity.
            boolean mayBeData =
                    meant.equals("demand") && !name.toLowerCase(Locale.ROOT).startsWith("de");
            doubts.raiseIf(
                    problem -> !mayBeData || problem.hasCapacity(),
                    at,
                    field + " is unknown; did you mean '" + meant + "'?");
        }
    }

    /** The object that has a field of just this name, if it may have strayed from there. */
    private static @Nullable Fields homeOf(Fields kind, String name) {
        return LABELS.contains(name) && !(kind == Fields.VEHICLE && name.equals("location"))
                ? null
                : Stream.of(Fields.REQUEST, Fields.STOP, Fields.OPTIONS, Fields.PAPER)
                        .filter(other -> other.versionOf(name) > 0)
                        .findFirst()
                        .orElse(null);
    }
}
