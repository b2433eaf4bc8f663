package org.fctsp.format.internal.stops;

import org.fctsp.format.internal.draft.RequestDraft;
import org.fctsp.format.internal.input.Input;
import org.fctsp.format.internal.rows.ReadOptions;
import org.fctsp.format.internal.rows.TableStops;
import org.fctsp.format.internal.xlsx.Workbook;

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
