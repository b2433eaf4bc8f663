package org.fctsp.files.stops;

import org.fctsp.files.columns.ReadOptions;
import org.fctsp.files.input.Input;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.format.json.Envelope;
import org.fctsp.format.request.RequestReader;

/** Our own request, as a worker takes it. */
final class RequestStops implements StopFormat {
    private final byte[] bytes;
    private final Envelope envelope;

    RequestStops(byte[] bytes, Envelope envelope) {
        this.bytes = bytes;
        this.envelope = envelope;
    }

    @Override
    public boolean recognises(Input input) {
        return input.isJson();
    }

    @Override
    public RequestDraft read(Input input, ReadOptions options) {
        return options.withDeparture(RequestReader.readDraft(bytes, envelope, options.limits(), options.doubts()));
    }
}
