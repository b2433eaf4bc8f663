package org.fctsp.format.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.fctsp.format.Draft;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.json.Envelope;
import org.fctsp.format.json.Json;
import org.fctsp.format.json.RequestReader;
import org.fctsp.problem.RequestException;
import org.jspecify.annotations.Nullable;

/** Reads a file of stops in any format, which it tells by the content. */
public final class ProblemFiles {
    private ProblemFiles() {}

    public static Request read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(Text.read(in, Limits.DEFAULTS), Map.of(), Limits.DEFAULTS)
                    .toRequest();
        }
    }

    /** The columns, if any, name a table's headers or GeoJSON's properties by role: id, lat, lon, x, y or cluster. */
    public static Draft read(Text text, Map<String, String> columns, Limits limits) {
        return read(text, columns, limits, envelope -> {});
    }

    /** The listener hears of a JSON request's envelope, even if the request is then rejected. */
    public static Draft read(Text text, Map<String, String> columns, Limits limits, Consumer<Envelope> listener) {
        return read(text, columns, null, limits, listener);
    }

    /**
     * With a departure, such as 08:00, a table's columns of times are read too. Their roles are earliest, latest,
     * window and service.
     */
    public static Draft read(
            Text text,
            Map<String, String> columns,
            @Nullable String departure,
            Limits limits,
            Consumer<Envelope> listener) {
        if (text.content().isBlank()) {
            throw RequestException.malformed("The file is empty; give one that lists stops.");
        }
        if (!text.isJson() && TsplibFile.recognises(text.content())) {
            return departing(TsplibReader.read(new TsplibFile(text.content()), limits), departure);
        }
        Draft draft = text.isJson()
                ? readJson(text.utf8(), columns, departure, limits, listener)
                : CsvStops.read(text.content(), columns, departure, limits);
        if (text.guessed()) {
            draft.warn("The file is not UTF-8, and was read as Windows-1252; if names look wrong, save it as UTF-8.");
        }
        return draft;
    }

    private static Draft readJson(
            byte[] bytes,
            Map<String, String> columns,
            @Nullable String departure,
            Limits limits,
            Consumer<Envelope> listener) {
        Envelope envelope = Envelope.of(bytes, limits);
        listener.accept(envelope);
        envelope.requireReadable();
        return envelope.geoJson()
                ? GeoJsonStops.read(Json.tree(bytes), columns, departure, limits)
                : departing(RequestReader.read(bytes, envelope, limits), departure);
    }

    private static Draft departing(Draft draft, @Nullable String departure) {
        if (departure != null) {
            StopTimesReader.setDeparture(departure, draft);
        }
        return draft;
    }
}
