package org.fctsp.files.matrix;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.files.input.Input;
import org.fctsp.files.matrix.reading.LegList;
import org.fctsp.files.matrix.reading.MatrixContext;
import org.fctsp.files.matrix.reading.MatrixFormat;
import org.fctsp.files.table.Cells;
import org.fctsp.files.table.Header;
import org.fctsp.files.table.Numerals;
import org.fctsp.files.table.Table;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Stops;

/** A table with a row for each leg, as QGIS, ArcGIS, r5r and databases write. It may have other stops' legs too. */
final class LegTable implements MatrixFormat {
    private static final int SAMPLE_ROWS = 1000;

    @Override
    public boolean recognises(Input input) {
        return !input.isJson() && findHeader(input).index() >= 0;
    }

    private static Header findHeader(Input input) {
        return Header.inText(input.head(1 << 13), cells -> new LegColumns(cells).isLegTable() ? 1 : 0);
    }

    @Override
    public double[][] read(Input input, MatrixContext context) {
        Header header = findHeader(input);
        LegColumns columns = new LegColumns(header.headings());
        Supplier<Stream<Table.Row>> rows = () -> header.rowsBelow(input.reader());
        context.offerLabels(() -> rows.get()
                .flatMap(row -> Stream.of(
                        row.cell(columns.origins().get(0)),
                        row.cell(columns.destinations().get(0))))
                .filter(label -> !label.isEmpty())
                .distinct()
                .toList());
        StopLabels stops = new StopLabels(context.draft().stops().ids());
        int from = bestColumn(columns.origins(), rows, stops);
        int to = bestColumn(columns.destinations(), rows, stops);
        int cost = columns.without(context.options().table()).cost(context);
        ToIntFunction<String> stopOf =
                labelling(() -> rows.get().flatMap(row -> Stream.of(row.cell(from), row.cell(to))), stops, context);
        Numerals numerals = new Numerals(
                rows.get().limit(SAMPLE_ROWS).toList(),
                column -> column == cost,
                context.clues(header.delimiter()),
                context.doubts());
        LegList legs = new LegList(context);
        rows.get().forEach(row -> {
            int origin = stopOf.applyAsInt(row.cell(from));
            int destination = stopOf.applyAsInt(row.cell(to));
            if (row.cells().size() > columns.headings().size()) {
                throw Cells.faultAt(
                        row.line(),
                        "The row has more cells than the header; put quotes round a value that holds the delimiter.");
            }
            if (origin != Stops.NONE && destination != Stops.NONE) {
                legs.add(
                        origin,
                        destination,
                        Cells.isNoRoute(row.cell(cost))
                                ? Costs.FORBIDDEN
                                : numerals.read(row, cost, columns.headings().get(cost)));
            }
        });
        return legs.toMatrix();
    }

    /** Of columns such as origin_id and origin_name, the one that names the most stops. */
    private static int bestColumn(List<Integer> columns, Supplier<Stream<Table.Row>> rows, StopLabels stops) {
        return Collections.max(
                columns,
                Comparator.comparingLong(column -> rows.get()
                        .mapToInt(row -> stops.find(row.cell(column)))
                        .filter(stop -> stop != Stops.NONE)
                        .distinct()
                        .count()));
    }

    /** Labels are the stops' ids, or else their places in the file, counted from 0 or 1. */
    private static ToIntFunction<String> labelling(
            Supplier<Stream<String>> cells, StopLabels stops, MatrixContext context) {
        Set<String> labels = cells.get().collect(Collectors.toSet());
        if (labels.stream().anyMatch(label -> stops.find(label) != Stops.NONE)) {
            return stops::find;
        }
        for (int base : new int[] {0, 1}) {
            if (labels.equals(IntStream.range(base, base + context.size())
                    .mapToObj(Integer::toString)
                    .collect(Collectors.toSet()))) {
                context.warn("The matrix numbers its stops from " + base
                        + ", and they are taken in the order of the file of stops; use the stops' ids to be sure.");
                return label -> Integer.parseInt(label) - base;
            }
        }
        return stops::find;
    }
}
