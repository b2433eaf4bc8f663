package org.fctsp.format.internal.stops;

import static org.fctsp.problem.RequestException.malformed;
import static org.fctsp.problem.RequestException.quote;

import java.util.List;
import org.fctsp.format.internal.draft.RequestDraft;
import org.fctsp.format.internal.input.Input;
import org.fctsp.format.internal.rows.Header;
import org.fctsp.format.internal.rows.ReadOptions;
import org.fctsp.format.internal.rows.TableStops;
import org.fctsp.format.internal.table.Cells;
import org.fctsp.format.internal.table.Table;

/** Delimited text, as a spreadsheet or a person saves it. */
final class CsvStops implements StopFormat {
    @Override
    public boolean recognises(Input input) {
        return !input.isArchive() && !input.text().stripLeading().startsWith("<?xml");
    }

    @Override
    public RequestDraft read(Input input, ReadOptions options) {
        String content = input.text();
        String opening = content.substring(0, Math.min(content.length(), 1 << 16));
        Header best = Header.NONE;
        char delimiter = ',';
        for (char mark : Table.DELIMITERS) {
            if (best.score() == 0 || opening.indexOf(mark) >= 0) {
                Header found = Header.find(Table.rows(content, mark, Header.MAX_ROWS), options.columns());
                delimiter = found.score() > best.score() ? mark : delimiter;
                best = found.score() > best.score() ? found : best;
            }
        }
        if (best.score() == 0) {
            throw malformed("The file begins "
                    + quote(opening.strip().lines().findFirst().orElse(""))
                    + ", which is not JSON, TSPLIB or a known header; add a header such as id,lat,lon,zone, "
                    + "or name the columns with --columns.");
        }
        List<Table.Row> all = Table.rows(
                content, delimiter, best.index() + 2L + options.limits().maxStops());
        Table.Row header = all.get(best.index());
        List<Table.Row> rows = all.subList(best.index() + 1, all.size());
        rows.forEach(row -> checkShape(row, header));
        return TableStops.read(header, rows, delimiter, options);
    }

    private static void checkShape(Table.Row row, Table.Row header) {
        if (row.cells().size() > header.cells().size()) {
            throw Cells.faultAt(
                    row.line(),
                    "The row has " + row.cells().size() + " cells, and the header "
                            + header.cells().size()
                            + "; put quotes round a value that holds the delimiter, and give every column a heading.");
        }
        for (String cell : row.cells()) {
            // An unclosed quote takes the rows after it into one cell, which would drop their stops unseen.
            if (cell.indexOf('\n') >= 0
                    && cell.lines()
                            .skip(1)
                            .anyMatch(line -> line.split("[,;\t|]", -1).length
                                    >= Math.max(3, header.cells().size()))) {
                throw Cells.faultAt(
                        row.line(), "The cell " + quote(cell) + " runs over the next rows; close its quote.");
            }
        }
    }
}
