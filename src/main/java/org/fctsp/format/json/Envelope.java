package org.fctsp.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fctsp.format.Decimal;
import org.fctsp.format.Limits;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.jspecify.annotations.Nullable;

/**
 * What one pass over a request tells without building anything: who asked, how big it is, and whether it is worth
 * reading. The id and metadata are there even for most bad requests, so that their answers can be matched.
 *
 * @param fault why the request cannot be read, if it cannot
 * @param matrixCells of the costs and of the durations
 * @param schemaVersion the one that it states, or else the least that has all its fields
 * @param precedenceLabels how many the rules list, with each rule counted as at least one
 * @param vehicles how many it lists; 0 for a request with no fleet
 * @param replaces whether it has {@code options.replace}
 * @param costSource the name that it gives for its costs, unchecked; null if it has its own
 */
public record Envelope(
        @Nullable String id,
        @Nullable String metadata,
        long stops,
        long matrixCells,
        boolean geoJson,
        @Nullable RequestException fault,
        int schemaVersion,
        long precedenceLabels,
        long vehicles,
        boolean replaces,
        @Nullable String costSource,
        boolean statesVersion) {
    /** The maximum length of a request's id. */
    public static final int MAX_ID_CHARS = 1000;

    private static final int MAX_METADATA_BYTES = 4096;

    public static Envelope of(byte[] bytes, Limits limits) {
        Scan scan = new Scan(limits);
        try (JsonParser parser = Json.lenientFactory(Integer.MAX_VALUE).createParser(bytes)) {
            scan.read(parser);
        } catch (IOException syntax) {
            scan.fault = Json.malformed(syntax);
        } catch (RequestException fault) {
            scan.fault = fault;
        } catch (RuntimeException parserBug) {
            // A worker scans before it counts a crash, so a record that threw here would be redelivered for ever.
            scan.fault =
                    RequestException.malformed("The bytes could not be read as JSON; give one JSON object, in UTF-8.");
        }
        return new Envelope(
                scan.id,
                scan.metadata,
                scan.stops,
                scan.cells,
                scan.geoJson,
                scan.fault,
                Math.max(1, scan.stated > 0 ? scan.stated : scan.needed),
                scan.precedenceLabels(),
                scan.vehicles,
                scan.replaces && scan.stated != 1 && scan.stated != 2,
                scan.costSource,
                scan.stated > 0);
    }

    public void requireReadable() {
        if (fault != null) {
            throw fault;
        }
    }

    private static final class Scan {
        final Limits limits;
        final Set<String> seen = new HashSet<>();

        @Nullable
        String id;

        @Nullable
        String metadata;

        @Nullable
        RequestException fault;

        long stops;
        long cells;

        boolean geoJson;
        boolean replaces;

        @Nullable
        String costSource;

        /** 0 if the request gives no version. */
        int stated;

        /** The least version that has all the fields so far, and the first field that needs it. */
        int needed;

        String neededAt = "";

        long labels;
        long rules;
        long vehicles;

        Scan(Limits limits) {
            this.limits = limits;
        }

        long precedenceLabels() {
            return Math.max(labels, rules);
        }

        void read(JsonParser parser) throws IOException {
            JsonToken first = parser.nextToken();
            if (first != JsonToken.START_OBJECT) {
                throw RequestException.malformed("The request is " + (first == null ? "empty" : "not a JSON object")
                        + "; give an object with a 'stops' array.");
            }
            Cursor cursor = new Cursor(parser, new Doubts());
            for (String name = cursor.nextField(); name != null; name = cursor.nextField()) {
                try {
                    noteVersion(Fields.REQUEST, parser);
                    readField(name, cursor);
                } catch (RequestException invalid) {
                    // The scan goes on, because the id may come later. A future version explains any other fault.
                    fault = fault == null || invalid.code() == ErrorCode.UNSUPPORTED_VERSION ? invalid : fault;
                }
                skip(name, parser);
            }
            if (parser.nextToken() != null) {
                throw RequestException.malformed("More JSON follows the request, at line "
                        + parser.currentLocation().getLineNr() + "; give one request at a time.");
            }
            if (fault == null) {
                requireVersion();
                limits.checkStops(stops);
                limits.checkPrecedenceLabels(precedenceLabels());
                limits.checkVehicles(vehicles);
            }
        }

        /** The parser stands on a field's value. Python writes a missing one as NaN. */
        private void noteVersion(Fields kind, JsonParser parser) throws IOException {
            int version = kind.versionOf(parser.currentName());
            if (version > needed && !parser.isNaN()) {
                needed = version;
                neededAt = parser.getParsingContext().pathAsPointer().toString();
            }
        }

        private void requireVersion() {
            if (stated > 0 && needed > stated) {
                throw RequestException.invalid(
                        neededAt,
                        "The field " + RequestException.quote(neededAt.substring(neededAt.lastIndexOf('/') + 1))
                                + " came in version " + needed + ", and the schemaVersion is " + stated + "; set it to "
                                + needed + ", or leave it out.");
            }
        }

        private void readField(String name, Cursor cursor) throws IOException {
            if (Fields.REQUEST.versionOf(name) > 0 && !seen.add(name)) {
                throw RequestException.invalid("/" + name, "The field '" + name + "' is given twice; keep one.");
            }
            switch (name) {
                case "id" -> readId(cursor);
                case "metadata" -> readMetadata(cursor);
                case "features" -> geoJson = !seen.contains("stops");
                case "stops" -> geoJson = false;

                case "schemaVersion" -> {
                    if (!List.of(1.0, 2.0, 3.0).contains(cursor.number())) {
                        throw new RequestException(
                                ErrorCode.UNSUPPORTED_VERSION,
                                "/schemaVersion",
                                "The schemaVersion is " + RequestException.quote(cursor.text())
                                        + ", and this release reads only 1, 2 and 3; send one of those, or upgrade.");
                    }
                    stated = (int) cursor.number();
                }
                default -> {}
            }
        }

        private void readId(Cursor cursor) throws IOException {
            if (cursor.text().length() > MAX_ID_CHARS) {
                throw cursor.wrong("an id of at most " + MAX_ID_CHARS + " characters");
            }
            id = cursor.text().isEmpty() ? null : cursor.text();
        }

        private void readMetadata(Cursor cursor) throws IOException {
            cursor.expect(JsonToken.START_OBJECT, "an object");
            JsonParser parser = cursor.parser;
            ByteArrayOutputStream copy = new ByteArrayOutputStream();
            boolean whole;
            try (JsonGenerator json = Json.generator(copy)) {
                whole = copy(parser, json);
            }
            if (!whole || copy.size() > MAX_METADATA_BYTES) {
                throw new RequestException(
                        ErrorCode.LIMIT_EXCEEDED,
                        "/metadata",
                        "The metadata is over the fixed limit of " + MAX_METADATA_BYTES
                                + " bytes; send a reference to it instead.");
            }
            metadata = copy.toString(UTF_8);
        }

        /** Copies an object, numbers digit for digit. Returns false if it is too long to finish. */
        private boolean copy(JsonParser parser, JsonGenerator json) throws IOException {
            int depth = 0;
            long chars = 0;
            for (JsonToken token = parser.currentToken(); ; token = parser.nextToken()) {
                depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
                chars += Math.max(1, parser.getTextLength());
                if (depth >= limits.maxJsonDepth()) {
                    throw limits.tooDeep();
                }
                if (chars > MAX_METADATA_BYTES) {
                    return false;
                }
                if (!token.isNumeric()) {
                    json.copyCurrentEvent(parser);
                } else if (Double.isNaN(Decimal.parse(parser.getText()))) {
                    json.writeNull();
                } else {
                    json.writeNumber(parser.getText());
                }
                if (depth == 0) {
                    return true;
                }
            }
        }

        /** Moves to the end of a top-level field, from anywhere inside it. */
        private void skip(String name, JsonParser parser) throws IOException {
            boolean inMatrix = name.equals("matrix") || name.equals("durations");
            boolean inCosts = name.equals("costs");
            boolean inOptions = name.equals("options");
            boolean inRules = name.equals("precedence");
            boolean inStops = name.equals("stops");
            boolean inVehicles = name.equals("vehicles");
            while (parser.getParsingContext().getNestingDepth() > 1) {
                JsonToken token = parser.nextToken();
                int depth = parser.getParsingContext().getNestingDepth();
                if (depth > limits.maxJsonDepth()) {
                    throw limits.tooDeep();
                }
                // An array has opened a level of its own, and a scalar has not.
                int owner = token == JsonToken.START_ARRAY
                        ? depth - 1
                        : token.isScalarValue() && token != JsonToken.VALUE_NULL ? depth : 0;
                if (((inStops && owner == 3) || (inOptions && owner == 2))
                        && needed < Fields.LATEST_VERSION
                        && parser.currentName() != null) {
                    noteVersion(inStops ? Fields.STOP : Fields.OPTIONS, parser);
                }
                stops += inStops && depth == 3 && token.isStructStart() ? 1 : 0;
                vehicles += inVehicles && depth == 3 && token.isStructStart() ? 1 : 0;
                if ((inOptions || inCosts) && depth == 2 && token.isScalarValue() && token != JsonToken.VALUE_NULL) {
                    if (inOptions && "replace".equals(parser.currentName())) {
                        replaces = Boolean.parseBoolean(parser.getText());
                    } else if (inCosts && "source".equals(parser.currentName())) {
                        costSource = parser.getText();
                    }
                }
                cells += inMatrix ? 1 : 0;
                rules += inRules && depth == 3 && token.isStructStart() ? 1 : 0;
                labels += inRules && token.isScalarValue() ? 1 : 0;
            }
        }
    }
}
