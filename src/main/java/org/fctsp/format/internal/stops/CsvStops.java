package org.fctsp.format.internal.stops;

import org.fctsp.format.internal.draft.RequestDraft;
import org.fctsp.format.internal.input.Input;
import org.fctsp.format.internal.rows.ReadOptions;
import org.fctsp.format.internal.rows.TableStops;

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
