package org.fctsp.format.internal.stops;

import org.fctsp.format.internal.draft.RequestDraft;
import org.fctsp.format.internal.input.Input;
import org.fctsp.format.internal.rows.ReadOptions;
import org.fctsp.format.internal.vroom.VroomRequest;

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
