package org.fctsp.format.internal.stops;

import static org.fctsp.problem.RequestException.malformed;
import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fctsp.format.internal.draft.RequestDraft;
import org.fctsp.format.internal.input.Input;
import org.fctsp.format.internal.rows.Header;
import org.fctsp.format.internal.rows.ReadOptions;
import org.fctsp.format.internal.rows.TableStops;
import org.fctsp.format.internal.table.Table;
import org.fctsp.format.internal.xlsx.Workbook;
import org.fctsp.problem.internal.Names;

/** One sheet of an .xlsx workbook. */
final class WorkbookStops implements StopFormat {
    @Override
    public boolean recognises(Input input) {
        return Workbook.recognises(input);
    }

    @Override
    public RequestDraft read(Input input, ReadOptions options) {
        return Workbook.read(input, book -> {
            List<String> warnings = new ArrayList<>();
            String name = options.sheet();
            Workbook.Sheet sheet = name == null ? likeliest(book, options, warnings) : book.sheet(name);
            long maxRows = options.limits().maxStops() + Header.MAX_ROWS + 1L;
            options.limits().checkStops(book.countRows(sheet, maxRows) - Header.MAX_ROWS);
            RequestDraft draft = read(sheet, book.rows(sheet, warnings::add), options);
            warnings.forEach(draft::warn);
            return draft;
        });
    }

    private static RequestDraft read(Workbook.Sheet sheet, List<Table.Row> all, ReadOptions options) {
        int index = Header.find(all.subList(0, Math.min(all.size(), Header.MAX_ROWS)), options.columns())
                .index();
        if (index < 0) {
            throw malformed(
                    "The sheet " + quote(sheet.name()) + " has no known header; add one such as id, lat, lon, zone, "
                            + "name the columns with --columns, or choose another with --sheet.");
        }
        List<Table.Row> rows = all.subList(index + 1, all.size());
        // A column of notes may have no heading.
        int width = all.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        Table.Row header = all.get(index);
        return TableStops.read(
                new Table.Row(
                        header.line(),
                        IntStream.range(0, width).mapToObj(header::cell).toList()),
                rows,
                '\t',
                options);
    }

    /** The first of those whose header gives the most columns a role. */
    private static Workbook.Sheet likeliest(Workbook book, ReadOptions options, List<String> warnings) {
        Map<Workbook.Sheet, Long> scores = new LinkedHashMap<>();
        book.visibleSheets()
                .forEach(sheet -> scores.put(
                        sheet,
                        Header.find(book.firstRows(sheet, Header.MAX_ROWS), options.columns())
                                .score()));
        Workbook.Sheet best =
                Collections.max(scores.entrySet(), Map.Entry.comparingByValue()).getKey();
        List<String> rivals = scores.entrySet().stream()
                .filter(sheet -> sheet.getValue() > 0 && !sheet.getKey().equals(best))
                .map(sheet -> sheet.getKey().name())
                .toList();
        if (!rivals.isEmpty()) {
            warnings.add("The stops are taken from the sheet " + quote(best.name()) + ", and not from "
                    + Names.of(rivals) + "; choose with --sheet.");
        }
        return best;
    }
}
