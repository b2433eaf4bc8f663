package org.fctsp.files.stops;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.fctsp.problem.RequestException.malformed;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.fctsp.files.columns.ReadOptions;
import org.fctsp.files.input.Input;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.format.json.Envelope;
import org.fctsp.format.json.Framing;

/** Reads a file of stops in any format. */
public final class StopFiles {

    private StopFiles() {}

    /** With no word from the user on how to read it. */
    public static Request read(Path file, Limits limits) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, UTF_8, new ReadOptions(Map.of(), null, limits), envelope -> {})
                    .toRequest();
        }
    }

    /** A table that is past the stop limit says so, even if the heap could not hold it. */
    public static RequestDraft read(InputStream in, Charset encoding, ReadOptions options, Consumer<Envelope> listener)
            throws IOException {
        LineCounter counter = new LineCounter(in);
        try {
            return read(Input.read(counter, encoding, options.limits()), options, listener);
        } catch (OutOfMemoryError tooBig) {
            Input opening = counter.opening();
            if (!opening.isJson()
                    && opening.xmlRoot().isEmpty()
                    && !opening.isArchive()
                    && !new TsplibStops().recognises(opening)) {
                options.limits().checkStops(counter.countLines(options.limits()) - 1);
            }
            throw tooBig;
        }
    }

    /** The listener hears of a JSON request's envelope, even if the request is then rejected. */
    public static RequestDraft read(Input input, ReadOptions options, Consumer<Envelope> listener) {
        if (!input.isArchive() && input.asciiText().isBlank()) {
            throw malformed("The file is empty; give one that lists stops.");
        }
        StopFormat format = formats(input, options, listener).stream()
                .filter(known -> known.recognises(input))
                .findFirst()
                .orElseThrow(() -> malformed(
                        input.isArchive()
                                ? "The file is an archive, but not a whole .xlsx or KMZ file; unpack it, "
                                        + "or save it as one of those."
                                : "The file is XML, but not GPX or KML; export it as one of those, "
                                        + "or as .xlsx or CSV."));
        RequestDraft draft = format.read(input, options);

        if (options.sheet() != null && !(format instanceof WorkbookStops)) {
            draft.warn("--sheet has no effect, since the file of stops is not a workbook.");
        }
        return draft;
    }

    /** The first that recognises a file reads it. */
    private static List<StopFormat> formats(Input input, ReadOptions options, Consumer<Envelope> listener) {
        if (!input.isJson()) {
            return List.of(
                    new WorkbookStops(),
                    new GpxStops(),
                    new KmlStops(),
                    new SolomonStops(),
                    new TsplibStops(),
                    new CsvStops());
        }
        byte[] bytes = Framing.unwrap(input.utf8());
        Envelope envelope = Envelope.of(bytes, options.limits());
        listener.accept(envelope);
        envelope.requireReadable();
        return List.of(new GeoJsonStops(envelope), new VroomStops(), new RequestStops(bytes, envelope));
    }
}
