package org.fctsp.format.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fctsp.format.Event;
import org.fctsp.format.Sha256;
import org.fctsp.format.internal.Gap;
import org.fctsp.format.json.Json;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Problem;
import org.fctsp.problem.Stops;

/** One HTML page, needing no network, that draws the tour and replays its improvements. */
final class RoutePage {
    private RoutePage() {}

    static byte[] write(Problem problem, Event last, List<Event> frames) {
        String data = new String(
                Json.write(json -> writeData(json, problem, last, frames.isEmpty() ? List.of(last) : frames)), UTF_8);
        String script = resource("route.js");
        return resource("route.html")
                .replace("{{style}}", resource("route.css"))
                .replace("{{script-hash}}", sha256(script))
                .replace("{{script}}", script)
                // Last, so that users' text is never searched for a placeholder. With no "<" it cannot end its element.
                .replace("{{data}}", data.replace("<", "\\u003c"))
                .getBytes(UTF_8);
    }

    private static void writeData(JsonGenerator json, Problem problem, Event last, List<Event> frames)
            throws IOException {
        Stops stops = problem.stops();
        int[] all = IntStream.range(0, stops.count()).toArray();
        json.writeStartObject();
        json.writeStringField("id", last.id());
        json.writeStringField("stopReason", Objects.toString(last.stopReason(), "STOPPED"));
        json.writeStringField("gap", Gap.describe(Objects.requireNonNull(last.route())));
        json.writeBooleanField("roundTrip", problem.shape().roundTrip());
        Json.writeStrings(json, "warnings", last.warnings());
        Json.writeStrings(json, "ids", stops.ids(all));
        Json.writeStrings(
                json,
                "labels",
                IntStream.range(0, stops.clusterCount()).mapToObj(stops::label).toList());
        json.writeFieldName("clusters");
        json.writeArray(Arrays.stream(all).map(stops::clusterOf).toArray(), 0, all.length);
        Coordinates places = problem.places();
        if (places != null) {
            json.writeBooleanField("geographic", places.metric().isSpherical());
            json.writeFieldName("east");
            json.writeArray(Arrays.stream(all).mapToDouble(places::east).toArray(), 0, all.length);
            json.writeFieldName("north");
            json.writeArray(Arrays.stream(all).mapToDouble(places::north).toArray(), 0, all.length);
        }
        json.writeArrayFieldStart("frames");
        for (Event frame : frames) {
            Event.Route route = Objects.requireNonNull(frame.route());
            json.writeStartObject();
            json.writeNumberField("ms", frame.elapsedMs());
            json.writeNumberField("cost", route.cost());
            json.writeFieldName("tour");
            json.writeArray(route.tour().stream().mapToInt(stops::withId).toArray(), 0, all.length);
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(RoutePage.class.getResourceAsStream("/page/" + name))) {
            // A browser hashes the script after it has turned every line end into \n.
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    private static String sha256(String text) {
        return Base64.getEncoder().encodeToString(Sha256.of(text.getBytes(UTF_8)));
    }
}
