package org.fctsp.files.rows;

import static org.fctsp.problem.RequestException.quote;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fctsp.files.amounts.Answers;
import org.fctsp.files.columns.FleetOptions;
import org.fctsp.files.columns.ReadOptions;
import org.fctsp.files.table.Columns;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.Names;

/** What a table of stops says of its depots: which rows are depots, and which depot each stop belongs to. */
record DepotRows(List<String> headings, List<Integer> taken, ReadOptions options, RequestDraft draft) {
    private static final Pattern TYPE =
            Pattern.compile("(stop|location|node|point|site|row)?(type|kind|role|category|typ|art|tipo)");
    private static final Pattern DEPOT = Pattern.compile("(?iu)d[e\u00e9]p[o\u00f4]t|dep[o\u00f3]sito");
    private static final Pattern IS_DEPOT = Pattern.compile("(is)?depot");
    private static final Pattern OWN_DEPOT =
            Pattern.compile("(assigned|home|start|origin)?(depot|warehouse|hub|station|deposito)(id|code|name)?");

    /** The column that says which depot each stop belongs to, or {@link Columns#ABSENT}. */
    int columnOfDepots(List<StopRows.Entry> entries) {
        if (options.columns().containsKey("depot")) {
            return new Columns(headings, options.columns())
                    .required("depot").stream().findFirst().orElse(Columns.ABSENT);
        }
        return columns(OWN_DEPOT)
                .filter(column -> !holdsAnswers(entries, column))
                .findFirst()
                .orElse(Columns.ABSENT);
    }

    private IntStream columns(Pattern letters) {
        return IntStream.range(0, headings.size())
                .filter(column -> !taken.contains(column)
                        && letters.matcher(String.join("", Columns.plainWordsOf(headings.get(column))))
                                .matches());
    }

    private static boolean holdsAnswers(List<StopRows.Entry> entries, int column) {
        return entries.stream()
                .map(entry -> entry.row().cell(column))
                .allMatch(cell -> cell.isEmpty() || Answers.of(cell) != null);
    }

    /** Without the depots that no vehicle uses today, which are no customers. If no end is named, a lone depot is the start. */
    List<StopRows.Entry> withoutIdleDepots(List<StopRows.Entry> entries) {
        Doubts doubts = draft.doubts();
        FleetOptions fleet = options.fleet();
        if (doubts.isAsGiven()) {
            return entries;
        }
        Set<String> marked = markedIn(entries);
        if (fleet.ends().isEmpty() && marked.size() == 1) {
            draft.ordering().setStart(marked.iterator().next());
            return entries;
        }
        if (fleet.ends().isEmpty() && !marked.isEmpty()) {
            doubts.raise("The stops " + Names.of(List.copyOf(marked))
                    + " are depots; choose one with --start, or give each vehicle its own in --vehicles.");
            return entries;
        }
        Map<Boolean, List<StopRows.Entry>> byIdle = entries.stream()
                .collect(Collectors.partitioningBy(entry ->
                        (marked.contains(entry.id()) || fleet.isIdleEnd(entry.id())) && !fleet.isEnd(entry.id())));
        List<String> idle = Objects.requireNonNull(byIdle.get(true)).stream()
                .map(StopRows.Entry::id)
                .toList();
        if (!idle.isEmpty()) {
            doubts.warn("No vehicle starts or ends at the depot " + Names.of(idle) + ", so it is left out.");
        }
        List<StopRows.Entry> kept = Objects.requireNonNull(byIdle.get(false));
        List<String> named = !fleet.isFleet()
                ? List.of()
                : kept.stream()
                        .map(StopRows.Entry::id)
                        .filter(id -> id.regionMatches(true, 0, "depot", 0, 5) && !fleet.isEnd(id))
                        .toList();
        if (!named.isEmpty()) {
            doubts.raise("No vehicle starts or ends at " + Names.of(named)
                    + ", which would be served as a customer; name it with --start, or remove it.");
        }
        return kept;
    }

    private Set<String> markedIn(List<StopRows.Entry> entries) {
        Set<String> marked = new LinkedHashSet<>();
        columns(TYPE)
                .forEach(column -> entries.stream()
                        .filter(entry -> DEPOT.matcher(entry.row().cell(column)).matches())
                        .forEach(entry -> marked.add(entry.id())));
        columns(IS_DEPOT)
                .filter(column -> holdsAnswers(entries, column))
                .forEach(column -> entries.stream()
                        .filter(entry ->
                                Boolean.TRUE.equals(Answers.of(entry.row().cell(column))))
                        .forEach(entry -> marked.add(entry.id())));
        // A column that says 1 throughout names a depot, and does not make every stop one.
        return 2 * marked.size() > entries.size() + 1 ? Set.of() : marked;
    }

    /** Each depot numbers its own zones, so a label that recurs under another is another zone. */
    void partClusters(List<StopRows.Entry> entries, List<Integer> stopOfRow, int column) {
        List<String> labels = draft.stops().labels();
        Map<String, String> firstDepots = new HashMap<>();
        Set<String> shared = new LinkedHashSet<>();
        Map<Integer, String> depotOfStop = new HashMap<>();
        for (int row = 0;
                row < entries.size()
                        && column != Columns.ABSENT
                        && !draft.doubts().isAsGiven();
                row++) {
            String label = labels.get(stopOfRow.get(row));
            String depot = entries.get(row).row().cell(column);
            if (!label.isEmpty()
                    && !depot.isEmpty()
                    && depotOfStop.putIfAbsent(stopOfRow.get(row), depot) == null
                    && !firstDepots.computeIfAbsent(label, unused -> depot).equals(depot)) {
                shared.add(label);
            }
        }
        if (!shared.isEmpty()) {
            depotOfStop.forEach((stop, depot) -> labels.set(
                    stop,
                    shared.contains(labels.get(stop)) ? labels.get(stop) + " (" + depot + ")" : labels.get(stop)));
            draft.warn("These clusters recur under another " + quote(headings.get(column))
                    + ", and each depot's is its own: " + Names.of(List.copyOf(shared))
                    + "; --columns depot= joins them.");
        }
    }
}
