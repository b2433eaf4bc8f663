package org.fctsp.files.stops;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.fctsp.problem.RequestException.malformed;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.fctsp.files.columns.ReadOptions;
import org.fctsp.files.input.Input;
import org.fctsp.files.rows.TableStops;
import org.fctsp.files.tsplib.TsplibFile;
import org.fctsp.files.tsplib.TsplibReader;
import org.fctsp.files.vroom.VroomRequest;
import org.fctsp.files.xlsx.Workbook;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.format.json.Envelope;
import org.fctsp.format.json.Framing;
import org.fctsp.format.request.RequestReader;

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
                    && !TsplibFile.recognises(opening.asciiText())) {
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
        if (Workbook.recognises(input)) {
            return Workbook.read(input, book -> TableStops.ofWorkbook(book, options));
        }
        RequestDraft draft = input.isJson() ? readJson(input, options, listener) : readOther(input, options);

        if (options.sheet() != null) {
            draft.warn("--sheet has no effect, since the file of stops is not a workbook.");
        }
        return draft;
    }

    private static RequestDraft readOther(Input input, ReadOptions options) {
        if (GpxStops.recognises(input)) {
            return GpxStops.read(input, options);
        }
        if (KmlStops.recognises(input)) {
            return KmlStops.read(input, options);
        }
        if (SolomonStops.recognises(input)) {
            return SolomonStops.read(input, options);
        }
        if (TsplibFile.recognises(input.asciiText())) {
            return options.withDeparture(
                    TsplibReader.read(new TsplibFile(input.asciiText()), options.limits(), options.doubts()));
        }
        if (input.isArchive()) {
            throw malformed(
                    "The file is an archive, but not a whole .xlsx or KMZ file; unpack it, or save it as one of those.");
        }
        if (input.text().stripLeading().startsWith("<?xml")) {
            throw malformed("The file is XML, but not GPX or KML; export it as one of those, or as .xlsx or CSV.");
        }
        return TableStops.ofText(input.text(), options);
    }

    private static RequestDraft readJson(Input input, ReadOptions options, Consumer<Envelope> listener) {
        byte[] bytes = Framing.unwrap(input.utf8());
        Envelope envelope = Envelope.of(bytes, options.limits());
        listener.accept(envelope);
        envelope.requireReadable();
        if (envelope.geoJson()) {
            return GeoJsonStops.read(input, options);
        }
        // The text is searched first, so that most of our own requests are never parsed into a tree.
        boolean isVroom = input.text().contains("\"vehicles\"")
                && input.json().has("vehicles")
                && !input.json().has("stops");
        return options.withDeparture(
                isVroom
                        ? VroomRequest.read(input.json(), options)
                        : RequestReader.readDraft(bytes, envelope, options.limits(), options.doubts()));
    }
}
