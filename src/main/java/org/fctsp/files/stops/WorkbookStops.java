package org.fctsp.files.stops;

import org.fctsp.files.columns.ReadOptions;
import org.fctsp.files.input.Input;
import org.fctsp.files.rows.TableStops;
import org.fctsp.files.xlsx.Workbook;
import org.fctsp.format.draft.RequestDraft;

/** One sheet of an .xlsx workbook. */
final class WorkbookStops implements StopFormat {
    @Override
    public boolean recognises(Input input) {
        return Workbook.recognises(input);
    }

    @Override
    public RequestDraft read(Input input, ReadOptions options) {
        return Workbook.read(input, book -> TableStops.ofWorkbook(book, options));
    }
}
