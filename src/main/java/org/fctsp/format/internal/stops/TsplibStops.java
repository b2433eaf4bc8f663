package org.fctsp.format.internal.stops;

import org.fctsp.format.internal.draft.RequestDraft;
import org.fctsp.format.internal.input.Input;
import org.fctsp.format.internal.rows.ReadOptions;
import org.fctsp.format.internal.tsplib.TsplibFile;
import org.fctsp.format.internal.tsplib.TsplibReader;

/** TSPLIB, and the dialects that add clusters to it. */
final class TsplibStops implements StopFormat {
    @Override
    public boolean recognises(Input input) {
        return TsplibFile.recognises(input.asciiText());
    }

    @Override
    public RequestDraft read(Input input, ReadOptions options) {
        return options.withDeparture(
                TsplibReader.read(new TsplibFile(input.asciiText()), options.limits(), options.doubts()));
    }
}
