package org.fctsp.format.internal.stops;

import org.fctsp.format.internal.draft.RequestDraft;
import org.fctsp.format.internal.input.Input;
import org.fctsp.format.internal.rows.ReadOptions;
import org.fctsp.format.json.Envelope;
import org.fctsp.format.json.RequestReader;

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
