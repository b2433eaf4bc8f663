package org.fctsp.files.stops;

import org.fctsp.files.columns.ReadOptions;
import org.fctsp.files.input.Input;
import org.fctsp.files.vroom.VroomRequest;
import org.fctsp.format.draft.RequestDraft;

/** A request for VROOM. */
final class VroomStops implements StopFormat {
    /** The text is searched first, so that our own requests are never parsed into a tree. */
    @Override
    public boolean recognises(Input input) {
        return input.text().contains("\"vehicles\"")
                && input.json().has("vehicles")
                && !input.json().has("stops");
    }

    @Override
    public RequestDraft read(Input input, ReadOptions options) {
        return options.withDeparture(VroomRequest.read(input.json(), options));
    }
}
