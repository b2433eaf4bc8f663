package org.fctsp.format.internal.stops;

import java.util.function.Consumer;
import org.fctsp.format.Draft;
import org.fctsp.format.internal.input.Input;
import org.fctsp.format.internal.time.StopTimesReader;
import org.fctsp.format.internal.tsplib.TsplibFile;
import org.fctsp.format.internal.tsplib.TsplibReader;
import org.fctsp.format.json.Envelope;
import org.fctsp.format.json.RequestReader;
import org.fctsp.problem.RequestException;

/** Reads a file of stops in any format. */
public final class StopFiles {
    private StopFiles() {}

    /** The listener hears of a JSON request's envelope, even if the request is then rejected. */
    public static Draft read(Input input, ReadOptions options, Consumer<Envelope> listener) {
        if (input.text().isBlank()) {
            throw RequestException.malformed("The file is empty; give one that lists stops.");
        }
        if (!input.isJson() && TsplibFile.recognises(input.text())) {
            return departing(TsplibReader.read(new TsplibFile(input.text()), options.limits()), options);
        }
        Draft draft = input.isJson()
                ? readJson(input, options, listener)
                : CsvStops.read(input.text(), options.columns(), options.departure(), options.limits());
        if (input.isGuessed()) {
            draft.warn("The file is not UTF-8, and was read as Windows-1252; if names look wrong, save it as UTF-8.");
        }
        return draft;
    }

    private static Draft readJson(Input input, ReadOptions options, Consumer<Envelope> listener) {
        byte[] bytes = input.utf8();
        Envelope envelope = Envelope.of(bytes, options.limits());
        listener.accept(envelope);
        envelope.requireReadable();
        return envelope.geoJson()
                ? GeoJsonStops.read(input.json(), options.columns(), options.departure(), options.limits())
                : departing(RequestReader.read(bytes, envelope, options.limits()), options);
    }

    private static Draft departing(Draft draft, ReadOptions options) {
        String departure = options.departure();
        if (departure != null) {
            StopTimesReader.setDeparture(departure, draft);
        }
        return draft;
    }
}
