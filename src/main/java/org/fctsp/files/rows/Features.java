package org.fctsp.files.rows;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fctsp.files.columns.ReadOptions;
import org.fctsp.files.columns.TableFile;
import org.fctsp.files.place.Places;
import org.fctsp.files.table.Cells;
import org.fctsp.files.table.Columns;
import org.fctsp.files.table.Table;
import org.fctsp.format.draft.RequestDraft;

/** Points on the globe with named properties, which are found as a table's columns are. */
public final class Features {
    private final ReadOptions options;
    private final Map<String, Integer> columnOfName = new LinkedHashMap<>();
    private final List<Places.Point> points = new ArrayList<>();
    private final List<Table.Row> rows = new ArrayList<>();

    public Features(ReadOptions options) {
        this.options = options;
    }

    /** The line is 0 if it is not known. */
    public void add(double lon, double lat, Map<String, String> properties, int line) {
        options.limits().checkStops(rows.size() + 1L);
        properties.keySet().forEach(name -> columnOfName.putIfAbsent(name, columnOfName.size()));
        points.add(new Places.Point(lon, lat));
        rows.add(new Table.Row(
                line,
                columnOfName.keySet().stream()
                        .map(name -> Cells.trim(properties.getOrDefault(name, "")))
                        .toList()));
    }

    /** The defaults name a role's property, for a file that has that one and none with a usual name. */
    public RequestDraft toDraft(Map<String, String> defaults) {
        List<String> headings = List.copyOf(columnOfName.keySet());
        Map<String, String> chosen = new HashMap<>(options.columns());
        defaults.forEach((role, name) -> {
            if (headings.contains(name)
                    && new Columns(headings, chosen).required(role).isEmpty()) {
                chosen.putIfAbsent(role, name);
            }
        });
        Columns columns = new Columns(headings, chosen);
        RequestDraft draft = options.newDraft();
        draft.stops().setGeographic(true);
        int cluster = columns.cluster(rows, draft.doubts());
        int id = columns.id(
                column -> rows.stream().map(row -> row.cell(column)).distinct().count() == rows.size(), draft::warn);
        List<StopRows.Entry> entries = new ArrayList<>();
        for (Table.Row row : rows) {
            int stop = entries.size();
            entries.add(new StopRows.Entry(
                    row.cell(id).isEmpty() ? Integer.toString(stop) : row.cell(id),
                    row.cell(cluster),
                    points.get(stop),
                    row));
        }
        StopRows.add(
                new TableFile(new Table.Row(0, headings), rows, Table.WORKBOOK, new BitSet()),
                entries,
                List.of(id, cluster),
                options,
                draft);
        return draft;
    }
}
