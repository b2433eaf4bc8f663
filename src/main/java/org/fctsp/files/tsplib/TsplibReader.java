package org.fctsp.files.tsplib;

import static org.fctsp.problem.RequestException.malformed;
import static org.fctsp.problem.RequestException.quote;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fctsp.format.Limits;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.Metric;
import org.jspecify.annotations.Nullable;

/** Reads TSPLIB, GTSPLIB, CluSPT, Mestria's and CVRPLIB's files. What it cannot honour, it refuses by name. */
public final class TsplibReader {
    private static final String WEIGHTS = "EDGE_WEIGHT_SECTION";
    private static final String DISPLAY = "DISPLAY_DATA_SECTION";
    private static final String SETS = "GTSP_SET_SECTION";
    private static final String ZERO_BASED_SETS = "CLUSTER_SECTION";
    private static final Set<String> SECTIONS = Set.of(TsplibFile.COORDINATES, WEIGHTS, DISPLAY, SETS, ZERO_BASED_SETS);
    private static final Set<String> TYPES =
            Set.of("TSP", "ATSP", "GTSP", "AGTSP", "PCVG", "CLUSTERED_TREE", "NON_EUC_CLUSTERED_TREE");
    private static final List<String> METRICS = List.of("EUC_2D", "CEIL_2D", "ATT", "GEO", "GEOM");
    private static final Set<String> KEYS = Set.of(
            "NAME",
            "COMMENT",
            "TYPE",
            "DIMENSION",
            "GTSP_SETS",
            "EDGE_WEIGHT_TYPE",
            "EDGE_WEIGHT_FORMAT",
            "DISPLAY_DATA_TYPE",
            "NODE_COORD_TYPE");

    private static final Pattern RULES =
            Pattern.compile("CAPACITY|VEHICLES|SALESMEN|DISTANCE|DURATION|SERVICE|^M(IN|AX)_|^MTSP");
    private static final Pattern DECIMAL_BEST = Pattern.compile(
            "(?i)(^[\"(]?|(value|best|optimal|optimum|bks|cost) ?[:=]? ?)\\d+\\.\\d+(?![\\d.]|,? ?[a-z])");

    private final TsplibFile file;
    private final boolean isFleet;
    private final Limits limits;
    private final RequestDraft draft;

    private TsplibReader(TsplibFile file, Limits limits, Doubts doubts) {
        this.file = file;
        this.limits = limits;
        isFleet = FleetSections.areIn(file);
        draft = new RequestDraft(limits, doubts);
        draft.costs().setAsGiven(true);
    }

    public static RequestDraft read(TsplibFile file, Limits limits, Doubts doubts) {
        TsplibReader reader = new TsplibReader(file, limits, doubts);
        reader.readHeader();
        List<TsplibFile.Row> rows = file.rows(TsplibFile.COORDINATES);
        boolean hasSets = file.sections.containsKey(SETS) || file.sections.containsKey(ZERO_BASED_SETS);
        if (!hasSets
                && !reader.isFleet
                && reader.draft.costs().metric() != null
                && rows.stream().limit(2).anyMatch(row -> row.cells().size() == 4)) {
            reader.readLabelledRows(rows);
        } else {
            reader.readSections();
        }
        if (reader.isFleet) {
            new FleetSections(file, reader.draft, limits).read();
        }
        return reader.draft;
    }

    private void readHeader() {
        String type = file.word("TYPE", "TSP");
        if (!TYPES.contains(type) && !isFleet) {
            String meaning = type.equals("CTSP") ? ", which is LKH-3's coloured TSP," : "";
            throw malformed("TYPE " + quote(type) + meaning
                    + " is not supported; give TSP, ATSP, GTSP, AGTSP, CVRP or CluVRP.");
        }
        for (String section : file.sections.keySet()) {
            if (!SECTIONS.contains(section) && !(isFleet && FleetSections.SECTIONS.contains(section))) {
                throw malformed(quote(section) + " is not supported; remove it to solve the problem without it.");
            }
        }
        file.header.keySet().stream()
                .filter(key -> !KEYS.contains(key) && !(isFleet && FleetSections.KEYS.contains(key)))
                .limit(10)
                .forEach(key -> draft.doubts()
                        .raiseIf(
                                unused -> RULES.matcher(key).find(),
                                "",
                                "The header " + quote(key) + " is not part of this problem, and is ignored"
                                        + (RULES.matcher(key).find()
                                                ? "; remove it, or give the TYPE that has it."
                                                : ".")));
        String weights = file.word("EDGE_WEIGHT_TYPE", file.sections.containsKey(WEIGHTS) ? "EXPLICIT" : "EUC_2D");
        if (METRICS.contains(weights) && !file.sections.containsKey(WEIGHTS)) {
            draft.costs()
                    .setMetric(
                            isFleet && weights.equals("EUC_2D") && hasDecimalBest()
                                    ? Metric.EUCLIDEAN
                                    : Metric.valueOf(weights));
        } else if (!weights.equals("EXPLICIT")) {
            throw malformed("EDGE_WEIGHT_TYPE " + quote(weights) + " is not supported here; give EXPLICIT with an "
                    + WEIGHTS + ", or else one of " + String.join(", ", METRICS) + ".");
        }
    }

    /** CVRPLIB's CMT and Golden files say EUC_2D, and are scored unrounded, as the best value in their comment shows. */
    private boolean hasDecimalBest() {
        return DECIMAL_BEST.matcher(file.header.getOrDefault("COMMENT", "")).find();
    }

    /** Mestria's rows: id, x, y and cluster, perhaps after a line that counts them. */
    private void readLabelledRows(List<TsplibFile.Row> rows) {
        TsplibFile.Row first = rows.get(0);
        boolean counted = first.cells().size() == 1;
        Set<String> labels = new HashSet<>();
        for (TsplibFile.Row row : rows.subList(counted ? 1 : 0, rows.size())) {
            List<String> cells = row.cells(4, "id, x, y and cluster");
            String label = Integer.toString(row.whole(cells.get(3)));
            labels.add(label);
            draft.stops()
                    .add(
                            Integer.toString(row.whole(cells.get(0))),
                            label,
                            row.number(cells.get(1)),
                            row.number(cells.get(2)),
                            row.line());
        }
        int stops = draft.stops().ids().size();
        if (counted && first.whole(first.text()) != stops) {
            throw first.fault(
                    "The file counts " + first.text() + " stops, but has " + stops + " rows; check that it is whole.");
        }
        warnIfMiscounted("DIMENSION", "stops", stops);
        warnIfMiscounted("GTSP_SETS", "clusters", labels.size());
    }

    private void warnIfMiscounted(String key, String what, int found) {
        if (file.count(key) >= 0 && file.count(key) != found) {
            draft.warn("The header says " + file.count(key) + " " + what + ", but the rows have " + found
                    + "; the rows are used.");
        }
    }

    private void readSections() {
        List<TsplibFile.Row> rows =
                file.rows(file.rows(TsplibFile.COORDINATES).isEmpty() ? DISPLAY : TsplibFile.COORDINATES);
        int count = file.count("DIMENSION") < 0 ? rows.size() : file.count("DIMENSION");
        limits.checkStops(count);
        if (count == 0 || (rows.size() != count && (draft.costs().metric() != null || !rows.isEmpty()))) {
            throw malformed("DIMENSION is " + count + ", and there are " + rows.size()
                    + " rows of coordinates; check that the file is whole.");
        }
        if (draft.costs().metric() == null) {
            draft.costs()
                    .setMatrix(TsplibMatrix.read(
                            file.rows(WEIGHTS), file.word("EDGE_WEIGHT_FORMAT", "FULL_MATRIX"), count));
        }
        String[] labels = labels(count);
        TsplibFile.@Nullable Row[] rowOfStop = new TsplibFile.Row[count];
        for (TsplibFile.Row row : rows) {
            int stop = stopNumbered(row, row.cells(3, "id, x and y").get(0), 1, count);
            if (rowOfStop[stop] != null) {
                throw row.fault("The stop " + (stop + 1) + " is listed twice; give each stop its own number.");
            }
            rowOfStop[stop] = row;
        }
        for (int stop = 0; stop < count; stop++) {
            TsplibFile.Row row = rowOfStop[stop];
            if (row == null) {
                draft.stops().add(Integer.toString(stop + 1), labels[stop], Double.NaN, Double.NaN, 0);
            } else {
                List<String> cells = row.cells();
                draft.stops()
                        .add(
                                Integer.toString(stop + 1),
                                labels[stop],
                                row.number(cells.get(1)),
                                row.number(cells.get(2)),
                                row.line());
            }
        }
    }

    private String clusterSection() {
        List<String> given = Stream.of(FleetSections.SETS, ZERO_BASED_SETS, SETS)
                .filter(file.sections::containsKey)
                .toList();
        if (given.size() > 1) {
            throw malformed("Both " + given.get(0) + " and " + given.get(1) + " list clusters; keep one.");
        }
        return given.isEmpty() ? SETS : given.get(0);
    }

    private String[] labels(int count) {
        String[] labels = new String[count];
        Arrays.fill(labels, "");
        String section = clusterSection();
        boolean zeroBased = section.equals(ZERO_BASED_SETS);
        Set<String> sets = new HashSet<>();
        String label = null;
        for (TsplibFile.Row row : file.rows(section)) {
            for (String cell : row.cells()) {
                if (label == null) {
                    label = Integer.toString(row.whole(cell));
                    if (!sets.add(label)) {
                        throw row.fault("The cluster " + label + " is listed twice; give each its own number.");
                    }
                } else if (row.whole(cell) == -1) {
                    label = null;
                } else {
                    int stop = stopNumbered(row, cell, zeroBased ? 0 : 1, count);
                    if (!labels[stop].isEmpty()) {
                        throw row.fault("The stop " + cell + " is already in the cluster " + labels[stop]
                                + "; put it in only one.");
                    }
                    labels[stop] = label;
                }
            }
        }
        if (label != null) {
            throw malformed("The cluster " + label + " does not end in -1; check that the file is whole.");
        }
        if (file.count("GTSP_SETS") >= 0 && file.count("GTSP_SETS") != sets.size()) {
            throw malformed("The header says " + file.count("GTSP_SETS") + " clusters, but " + sets.size()
                    + " are listed; check that the file is whole.");
        }
        long alone = Arrays.stream(labels).filter(String::isEmpty).count();
        if (!sets.isEmpty() && alone > (isFleet ? 1 : 0)) {
            draft.warn(alone + " stops are in no cluster, so each stands alone.");
        }
        return labels;
    }

    static int stopNumbered(TsplibFile.Row row, String cell, int base, int count) {
        int number = row.whole(cell);
        if (number < base || number >= base + count) {
            throw row.fault("There is no stop " + number + "; use the numbers from " + base + " to "
                    + (base + count - 1) + ".");
        }
        return number - base;
    }
}
