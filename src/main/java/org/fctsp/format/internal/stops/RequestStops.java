package org.fctsp.format.internal.stops;

import org.fctsp.format.Draft;
import org.fctsp.format.internal.input.Input;
import org.fctsp.format.internal.rows.ReadOptions;
import org.fctsp.format.json.Envelope;
import org.fctsp.format.json.RequestReader;

/** Our own request, as a worker takes it. */
record RequestStops(Envelope envelope) implements StopFormat {
    @Override
    public boolean recognises(Input input) {
        return input.isJson();
    }

    @Override
    public Draft read(Input input, ReadOptions options) {
        return options.withDeparture(RequestReader.read(input.utf8(), envelope, options.limits()));
    }
}
