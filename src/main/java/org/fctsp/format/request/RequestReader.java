package org.fctsp.format.request;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.format.json.Cursor;
import org.fctsp.format.json.Envelope;
import org.fctsp.format.json.Fields;
import org.fctsp.format.json.Json;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Metric;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Window;
import org.fctsp.problem.model.OptionalStops;
import org.jspecify.annotations.Nullable;

/** Reads a request in the contract's JSON. */
public final class RequestReader {
    private final Cursor cursor;
    private final RequestDraft draft;
    private final Limits limits;

    private boolean axesKnown;
    /** The one that is being read, so that a fault in it can name it. */
    private StopFields current = new StopFields();

    /** A missing number is NaN. */
    private static final class StopFields {
        @Nullable
        String id;

        String cluster = "";
        double x = Double.NaN;
        double y = Double.NaN;
        double service = Double.NaN;
        double earliest = Double.NaN;
        double latest = Double.NaN;
        List<Window> windows = List.of();
    }

    private RequestReader(JsonParser parser, Limits limits, Doubts doubts) {
        this.limits = limits;
        draft = new RequestDraft(limits, doubts);
        cursor = new Cursor(parser, doubts);
    }

    /** Throws {@link RequestException}, naming the value at fault and what to give instead. */
    public static Request read(byte[] bytes, Limits limits) {
        return readDraft(bytes, Envelope.of(bytes, limits), limits).toRequest();
    }

    /** For the project's own readers, which go on to change the draft. */
    public static RequestDraft readDraft(byte[] bytes, Envelope envelope, Limits limits) {
        return readDraft(bytes, envelope, limits, new Doubts());
    }

    public static RequestDraft readDraft(byte[] bytes, Envelope envelope, Limits limits, Doubts doubts) {
        envelope.requireReadable();
        try (JsonParser parser = Json.lenientFactory(limits.maxJsonDepth()).createParser(bytes)) {
            parser.nextToken();
            RequestDraft draft = new RequestReader(parser, limits, doubts).read();
            draft.setSchemaVersion(envelope.schemaVersion(), envelope.statesVersion());
            draft.setId(envelope.id());
            draft.setMetadata(envelope.metadata());
            return draft;
        } catch (IOException fault) {
            throw Json.malformed(fault);
        }
    }

    private RequestDraft read() throws IOException {
        try {
            cursor.readFields(Fields.REQUEST, this::readField);
            return draft;
        } catch (RequestException fault) {
            if (current.id != null) {
                draft.stops().add(current.id, "", Double.NaN, Double.NaN, 0);
            }
            throw draft.stops().located(fault);
        }
    }

    private void readField(String name) throws IOException {
        switch (name) {
            case "stops" -> readStops();
            case "metric" -> draft.costs().setMetric(cursor.choice(Metric.values(), Metric::name));
            case "matrix" -> draft.costs().setMatrix(readMatrix());
            case "start" -> draft.ordering().setStart(cursor.text());
            case "end" -> draft.ordering().setEnd(cursor.text());
            case "roundTrip" -> draft.ordering().setRoundTrip(cursor.bool());
            case "clusterOrder" -> draft.ordering().setClusterOrder(cursor.texts(limits));
            case "initialTour" -> draft.ordering().setInitialTour(cursor.texts(limits));
            case "options" -> draft.setOptions(OptionsJson.read(cursor));
            case "departure" -> draft.times().setDeparture(RulesJson.seconds(cursor));
            case "speed" -> draft.times().setSpeed(cursor.number());
            case "precedence" -> draft.ordering().setPrecedence(RulesJson.readPrecedence(cursor, limits));
            case "durations" -> draft.costs().setDurations(readMatrix());
            case "costs" -> NamedCostsJson.read(cursor, draft.costs());
            case "finishBy" -> draft.times().setFinishBy(RulesJson.seconds(cursor));
            case "breaks" -> draft.times().setBreaks(WorkingDayJson.readBreaks(cursor));
            case "capacity" -> draft.cargo().setCapacity(WorkingDayJson.readAmounts(cursor));
            case "fixedCost" -> draft.costs().setFixedCost(cursor.number());
            case "vehicles" -> draft.fleet().setVehicles(FleetJson.readVehicles(cursor, limits));
            case "initialRoutes" -> draft.fleet().setInitialRoutes(FleetJson.readRoutes(cursor, limits));
            // The envelope has read the rest.
            default -> cursor.parser.skipChildren();
        }
    }

    private void readStops() throws IOException {
        cursor.expect(JsonToken.START_ARRAY, "an array of stops");
        for (int stop = 0; cursor.nextElement(); stop++) {
            cursor.expect(JsonToken.START_OBJECT, "an object, such as {\"x\": 1, \"y\": 2}");
            cursor.readFields(Fields.STOP, this::readStopField);
            StopFields own = current;
            current = new StopFields();
            draft.stops().add(own.id == null ? Integer.toString(stop) : own.id, own.cluster, own.x, own.y, 0);
            if (own.windows.isEmpty()) {
                draft.times().set(stop, own.service, own.earliest, own.latest);
            } else if (Double.isNaN(own.earliest) && Double.isNaN(own.latest)) {
                draft.times().set(stop, own.service, own.windows);
            } else {
                throw RequestException.invalid(
                        "/stops/" + stop + "/windows",
                        "The stop has windows, and also an earliest or a latest time; give only the windows.");
            }
        }
    }

    private void readStopField(String name) throws IOException {
        switch (name) {
            case "id" -> current.id = cursor.text();
            case "x", "lon" -> current.x = coordinate(name);
            case "y", "lat" -> current.y = coordinate(name);
            default -> {
                if (!cursor.isMissing()) {
                    readStopRule(name, draft.stops().ids().size());
                }
            }
        }
    }

    private void readStopRule(String name, int stop) throws IOException {
        switch (name) {
            case "cluster" -> current.cluster = cursor.text();
            case "location" -> draft.costs().setLocation(stop, cursor.text());
            case "service" -> current.service = RulesJson.seconds(cursor);
            case "earliest" -> current.earliest = RulesJson.seconds(cursor);
            case "latest" -> current.latest = RulesJson.seconds(cursor);
            case "windows" -> current.windows = WorkingDayJson.readWindows(cursor);
            case "demand" -> draft.cargo().setDemand(stop, WorkingDayJson.readAmounts(cursor));
            case "vehicles" -> draft.fleet().restrict(stop, FleetJson.readIds(cursor, limits));
            case "priority" -> draft.cargo().setPriority(stop, (int) cursor.whole(1, OptionalStops.MAX_PRIORITY));
            case "optional" -> {
                if (cursor.bool()) {
                    draft.cargo().makeOptional(stop);
                }
            }
            default -> throw new IllegalStateException(name);
        }
    }

    private double coordinate(String axis) throws IOException {
        boolean geographic = axis.length() > 1;
        if (axesKnown && geographic != draft.stops().isGeographic()) {
            throw RequestException.invalid(
                    cursor.path(),
                    "The field '" + axis + "' is mixed with " + (geographic ? "x and y" : "lat and lon")
                            + "; use one kind of coordinates for all stops.");
        }
        axesKnown = true;
        draft.stops().setGeographic(geographic);
        return cursor.isMissing() ? Double.NaN : cursor.number();
    }

    private double[][] readMatrix() throws IOException {
        cursor.expect(JsonToken.START_ARRAY, "an array of rows");
        List<double[]> rows = new ArrayList<>();
        double[] row = new double[64];
        while (cursor.nextElement()) {
            cursor.expect(JsonToken.START_ARRAY, "a row of costs");
            limits.checkStops(rows.size() + 1L);
            int count = 0;
            while (cursor.nextElement()) {
                limits.checkStops(count + 1L);
                row = count < row.length ? row : Arrays.copyOf(row, 2 * count);
                boolean forbidden = cursor.parser.currentToken() == JsonToken.VALUE_NULL
                        || (count == rows.size() && cursor.isMissing());
                row[count++] = forbidden ? Costs.FORBIDDEN : cursor.number();
            }
            rows.add(Arrays.copyOf(row, count));
        }
        return rows.toArray(double[][]::new);
    }
}
