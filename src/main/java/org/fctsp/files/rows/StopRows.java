package org.fctsp.files.rows;

import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.fctsp.files.columns.DemandColumns;
import org.fctsp.files.columns.OptionalColumns;
import org.fctsp.files.columns.ReadOptions;
import org.fctsp.files.columns.StopColumns;
import org.fctsp.files.columns.TableFile;
import org.fctsp.files.columns.VehicleColumns;
import org.fctsp.files.place.Places;
import org.fctsp.files.table.Numerals;
import org.fctsp.files.table.Table;
import org.fctsp.files.time.StopTimesReader;
import org.fctsp.files.time.TimeHeadings;
import org.fctsp.format.ExtraColumns;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.Names;
import org.fctsp.problem.RequestException;

/** Makes stops of a file's rows. Rows with one id and one place are parcels for one stop. */
final class StopRows {
    record Entry(String id, String cluster, Places.Point place, Table.Row row) {}

    /** About a metre, which is more than another export's rounding. */
    private static final double SAME_PLACE_DEGREES = 1e-5;

    private StopRows() {}

    /**
     * Adds the stops, and all that their columns say.
     *
     * @param ownColumns those of the id, the cluster and the place
     */
    static void add(
            TableFile file, List<Entry> all, List<Integer> ownColumns, ReadOptions options, RequestDraft draft) {
        List<String> headings = file.headings();
        List<Integer> taken = IntStream.range(0, headings.size())
                .filter(column -> ownColumns.contains(column) || options.table().ignores(headings.get(column)))
                .boxed()
                .toList();
        DepotRows depots = new DepotRows(headings, taken, options, draft);
        List<Entry> entries = depots.withoutIdleDepots(all);
        int[] stopOfRow = addStops(entries, options, draft);
        StopColumns table = new StopColumns(
                headings,
                entries.stream().map(Entry::row).toList(),
                IntStream.of(stopOfRow).boxed().toList(),
                taken,
                options,
                draft);
        int depotColumn = depots.columnOfDepots(entries);
        depots.partClusters(entries, table.stopOfRow(), depotColumn);
        TimeHeadings times = new TimeHeadings(
                headings, column -> entries.stream().map(entry -> entry.row.cell(column)), options.columns(), taken);
        StopTimesReader.read(times, stopOfRow, options.departure(), options.timeHints(), draft);
        new OptionalColumns(table).read();
        Numerals.Clues clues = Numerals.Clues.of(file.delimiter(), file.rows(), options.table());
        draft.stops().setDecimalMark(clues.shown());
        new DemandColumns(table, clues).read();
        new VehicleColumns(table).read(depotColumn);
        // What the sheet's author has hidden, such as a margin, is not for a driver's eyes.
        List<Integer> kept = IntStream.range(0, headings.size())
                .filter(column -> !ownColumns.contains(column)
                        && !file.hiddenColumns().get(column)
                        && table.filledCells(column).findAny().isPresent())
                .boxed()
                .toList();
        if (!kept.isEmpty()) {
            draft.stops()
                    .setExtraColumns(new ExtraColumns(
                            kept.stream().map(headings::get).toList(),
                            rowsById(entries, kept),
                            options.departure() == null ? List.of() : times.found()));
        }
    }

    /** In plain loops, since streams would add a fifth of a second to a cold solve of a large table. */
    private static Map<String, List<List<String>>> rowsById(List<Entry> entries, List<Integer> columns) {
        Map<String, List<List<String>>> rows = new HashMap<>();
        for (Entry entry : entries) {
            List<String> cells = new ArrayList<>(columns.size());
            for (int column : columns) {
                cells.add(entry.row.cell(column));
            }
            rows.computeIfAbsent(entry.id, unused -> new ArrayList<>(1)).add(cells);
        }
        return rows;
    }

    private static int[] addStops(List<Entry> entries, ReadOptions options, RequestDraft draft) {
        ClusterLabels labels = new ClusterLabels(options.noCluster(), draft.doubts());
        Map<String, Integer> firstRowOfId = new HashMap<>();
        Set<String> merged = new LinkedHashSet<>();
        int[] stopOfRow = new int[entries.size()];
        for (int row = 0; row < stopOfRow.length; row++) {
            Entry entry = entries.get(row);
            Integer first = firstRowOfId.putIfAbsent(entry.id, row);
            if (first == null) {
                stopOfRow[row] = draft.stops().ids().size();
                draft.stops()
                        .add(entry.id, labels.clean(entry.cluster), entry.place.x(), entry.place.y(), entry.row.line());
            } else {
                stopOfRow[row] = stopOfRow[first];
                requireOneStop(
                        entries.get(first), entry, labels, draft.stops().isGeographic() ? SAME_PLACE_DEGREES : 0, row);
                merged.add(entry.id);
            }
        }
        labels.report();
        if (!merged.isEmpty()) {
            draft.warn("The rows that share an id and a place are one stop each: " + Names.of(List.copyOf(merged))
                    + (options.departure() == null ? "" : ". Their service times add up, and all their windows hold")
                    + "; give each row its own id to keep them apart.");
        }
        return stopOfRow;
    }

    private static void requireOneStop(Entry first, Entry again, ClusterLabels labels, double tolerance, int row) {
        boolean samePlace = again.place.equals(first.place)
                || Math.max(Math.abs(again.place.x() - first.place.x()), Math.abs(again.place.y() - first.place.y()))
                        <= tolerance;
        if (samePlace && (again.cluster.isEmpty() || labels.clean(first.cluster).equals(labels.clean(again.cluster)))) {
            return;
        }
        boolean hasLines = again.row.line() > 0;
        throw RequestException.invalid(
                "/stops/" + row + "/id",
                (hasLines ? "Line " + again.row.line() + ": " : "") + "The id " + quote(again.id) + " is used twice, "
                        + (samePlace ? "in another cluster" : "at another place")
                        + (hasLines ? " on line " + first.row.line() : "")
                        + "; give each stop its own, or number them with --columns id=.");
    }
}
