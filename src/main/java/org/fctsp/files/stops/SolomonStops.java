package org.fctsp.files.stops;

import java.util.List;
import java.util.regex.Pattern;
import org.fctsp.files.columns.ReadOptions;
import org.fctsp.files.input.Input;
import org.fctsp.files.table.Cells;
import org.fctsp.files.tsplib.TsplibFile;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.Metric;

/** Solomon's time-window benchmarks, and Gehring and Homberger's. A unit of distance takes a second, and the first row is the depot. */
final class SolomonStops {
    private static final Pattern OPENING = Pattern.compile("(?im)^\\h*+VEHICLES?\\s++NUMBER\\h++CAPACITY\\h*+$");
    private static final int OPENING_CHARS = 2000;
    private static final int COLUMNS = 7;

    private SolomonStops() {}

    static boolean recognises(Input input) {
        return OPENING.matcher(input.asciiText()
                        .substring(0, Math.min(input.asciiText().length(), OPENING_CHARS)))
                .find();
    }

    static RequestDraft read(Input input, ReadOptions options) {
        RequestDraft draft = options.newDraft();
        boolean isPastName = false;
        int line = 0;
        for (String text : input.asciiText().lines().toList()) {
            TsplibFile.Row row = new TsplibFile.Row(++line, Cells.trim(text));
            boolean isHeading = row.text().matches("(?i)(VEHICLE|NUMBER|CUST).*");
            isPastName |= isHeading;
            if (isPastName && !isHeading && !row.text().isEmpty()) {
                if (draft.fleet().isGiven()) {
                    readStop(row, draft);
                } else {
                    List<String> cells = row.cells(2, "the number of vehicles and their capacity");
                    draft.fleet().setVehicles(Math.max(0, row.whole(cells.get(0))), List.of());
                    draft.cargo().setCapacity(List.of(row.number(cells.get(1))));
                }
            }
        }
        draft.costs().setMetric(Metric.EUCLIDEAN);
        draft.costs().setAsGiven(true);
        draft.times().setSpeed(1.0);
        return options.withDeparture(draft);
    }

    private static void readStop(TsplibFile.Row row, RequestDraft draft) {
        List<String> cells = row.cells(COLUMNS, "the number, x, y, demand, ready time, due date and service time");
        double[] values = cells.stream().mapToDouble(row::number).toArray();
        int stop = draft.stops().ids().size();
        String id = Integer.toString(row.whole(cells.get(0)));
        draft.stops().add(id, "", values[1], values[2], row.line());
        draft.cargo().setDemand(stop, List.of(values[3]));
        if (stop > 0) {
            draft.times().set(stop, values[6], values[4], values[5]);
            return;
        }
        draft.ordering().setStart(id);
        draft.times().set(stop, values[6], List.of());
        draft.times().setDeparture(values[4]);
        draft.times().setFinishBy(values[5]);
    }
}
