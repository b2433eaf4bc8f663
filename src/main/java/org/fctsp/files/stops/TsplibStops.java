package org.fctsp.files.stops;

import org.fctsp.files.columns.ReadOptions;
import org.fctsp.files.input.Input;
import org.fctsp.files.tsplib.TsplibFile;
import org.fctsp.files.tsplib.TsplibReader;
import org.fctsp.format.draft.RequestDraft;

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
