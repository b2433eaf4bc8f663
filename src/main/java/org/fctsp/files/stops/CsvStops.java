package org.fctsp.files.stops;

import org.fctsp.files.columns.ReadOptions;
import org.fctsp.files.input.Input;
import org.fctsp.files.rows.TableStops;
import org.fctsp.format.draft.RequestDraft;

/** Delimited text, as a spreadsheet or a person saves it. */
final class CsvStops implements StopFormat {
    @Override
    public boolean recognises(Input input) {
        return !input.isArchive() && !input.text().stripLeading().startsWith("<?xml");
    }

    @Override
    public RequestDraft read(Input input, ReadOptions options) {
        return TableStops.ofText(input.text(), options);
    }
}
