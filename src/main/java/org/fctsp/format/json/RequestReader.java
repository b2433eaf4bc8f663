package org.fctsp.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.fctsp.format.Draft;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.internal.draft.ReleasedDrafts;
import org.fctsp.format.internal.draft.RequestDraft;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Metric;
import org.fctsp.problem.OptionalStops;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Window;
import org.jspecify.annotations.Nullable;

/** Reads a request in the contract's JSON. */
public final class RequestReader {
    static final List<String> FIELDS = List.of(
            "schemaVersion",
            "id",
            "stops",
            "metric",
            "matrix",
            "start",
            "end",
            "roundTrip",
            "clusterOrder",
            "initialTour",
            "metadata",
            "options");
    private static final List<String> KNOWN_FIELDS = Stream.of(
                    FIELDS, RulesJson.FIELDS, WorkingDayJson.FIELDS, FleetJson.FIELDS)
            .flatMap(List::stream)
            .toList();
    private static final List<String> STOP_FIELDS = Stream.concat(
                    Stream.of("id", "cluster", "x", "y", "lat", "lon", "service", "earliest", "latest"),
                    WorkingDayJson.STOP_FIELDS.stream())
            .toList();

    private final Cursor cursor;
    private final RequestDraft draft;
    private final Limits limits;
    private final Set<String> ruleFieldsRead = new HashSet<>();
    private boolean axesKnown;
    /** Of the stop that is being read, so that a fault in it can name it. */
    private @Nullable String stopId;

    private RequestReader(JsonParser parser, Limits limits, int schemaVersion) {
        this.limits = limits;
        draft = new RequestDraft(limits);
        draft.setSchemaVersion(schemaVersion);
        cursor = new Cursor(parser, draft::warn);
    }

    /** Throws {@link RequestException}, naming the value at fault and what to give instead. */
    public static Request readRequest(byte[] bytes, Limits limits) {
        return readDraft(bytes, Envelope.of(bytes, limits), limits).toRequest();
    }

    /** @deprecated use {@link #readRequest} */
    @Deprecated
    public static Draft read(byte[] bytes, Limits limits) {
        return read(bytes, Envelope.of(bytes, limits), limits);
    }

    /** @deprecated use {@link #readRequest} */
    @Deprecated
    public static Draft read(byte[] bytes, Envelope envelope, Limits limits) {
        return ReleasedDrafts.from(readDraft(bytes, envelope, limits));
    }

    /** For the project's own readers, which go on to change the draft. */
    public static RequestDraft readDraft(byte[] bytes, Envelope envelope, Limits limits) {
        envelope.requireReadable();
        try (JsonParser parser = Json.lenientFactory(limits.maxJsonDepth()).createParser(bytes)) {
            parser.nextToken();
            RequestDraft draft = new RequestReader(parser, limits, envelope.schemaVersion()).read();
            draft.setId(envelope.id());
            draft.setMetadata(envelope.metadata());
            return draft;
        } catch (IOException fault) {
            throw Json.malformed(fault);
        }
    }

    private RequestDraft read() throws IOException {
        try {
            return readFields();
        } catch (RequestException fault) {
            if (stopId != null) {
                draft.stops().add(stopId, "", Double.NaN, Double.NaN, 0);
            }
            throw draft.stops().located(fault);
        }
    }

    private RequestDraft readFields() throws IOException {
        for (String name = cursor.nextField(); name != null; name = cursor.nextField()) {
            switch (name) {
                case "schemaVersion", "id", "metadata", "$schema" -> cursor.parser.skipChildren();
                case "stops" -> readStops();
                case "metric" -> draft.costs().setMetric(cursor.choice(Metric.values(), Metric::name));
                case "matrix" -> draft.costs().setMatrix(readMatrix());
                case "start" -> draft.ordering().setStart(cursor.text());
                case "end" -> draft.ordering().setEnd(cursor.text());
                case "roundTrip" -> draft.ordering().setRoundTrip(cursor.bool());
                case "clusterOrder" -> draft.ordering().setClusterOrder(cursor.texts(limits));
                case "initialTour" -> draft.ordering().setInitialTour(cursor.texts(limits));
                case "options" -> draft.setOptions(OptionsJson.read(cursor, draft.schemaVersion()));
                case "departure", "speed", "precedence" -> readRule(name, 2);
                case "durations", "finishBy", "breaks", "capacity", "fixedCost", "vehicles", "initialRoutes", "costs" ->
                    readRule(name, 3);
                default -> cursor.skipUnknown(name, "the request", KNOWN_FIELDS);
            }
        }
        if (draft.costs().hasMatrix() && draft.costs().metric() != null) {
            draft.warn("The metric is ignored, because there is a matrix.");
        }
        return draft;
    }

    private void readRule(String name, int version) throws IOException {
        if (cursor.skipIfNewer(name, "the request", version, draft.schemaVersion())) {
            return;
        }
        if (!ruleFieldsRead.add(name)) {
            throw RequestException.invalid("/" + name, "The field '" + name + "' is given twice; keep one.");
        }
        switch (name) {
            case "durations" -> draft.costs().setDurations(readMatrix());
            case "costs" -> NamedCostsJson.read(cursor, draft.costs());
            case "finishBy" -> draft.times().setFinishBy(RulesJson.seconds(cursor));
            case "breaks" -> draft.times().setBreaks(WorkingDayJson.readBreaks(cursor));
            case "capacity" -> draft.cargo().setCapacity(WorkingDayJson.readAmounts(cursor));
            case "fixedCost" -> draft.costs().setFixedCost(cursor.number());
            case "vehicles" -> draft.fleet().setVehicles(FleetJson.readVehicles(cursor, limits));
            case "initialRoutes" -> draft.fleet().setInitialRoutes(FleetJson.readRoutes(cursor, limits));
            default -> RulesJson.read(name, cursor, draft, limits);
        }
    }

    /** NaN if the stop has none. */
    private double time(String name) throws IOException {
        return skipsStopField(name, 2) ? Double.NaN : RulesJson.seconds(cursor);
    }

    private boolean skipsStopField(String name, int version) throws IOException {
        return cursor.skipIfNewer(name, "a stop", version, draft.schemaVersion()) || cursor.isMissing();
    }

    private void readLocation(String name, int stop) throws IOException {
        if (!skipsStopField(name, 3)) {
            draft.costs().setLocation(stop, cursor.text());
        }
    }

    private void readCargo(String name, int stop) throws IOException {
        if (skipsStopField(name, 3)) {
            return;
        }
        if (name.equals("demand")) {
            draft.cargo().setDemand(stop, WorkingDayJson.readAmounts(cursor));
        } else if (name.equals("vehicles")) {
            draft.fleet().restrict(stop, FleetJson.readIds(cursor, limits));
        } else if (name.equals("priority")) {
            draft.cargo().setPriority(stop, (int) cursor.whole(1, OptionalStops.MAX_PRIORITY));
        } else if (cursor.bool()) {
            draft.cargo().makeOptional(stop);
        }
    }

    private void readStops() throws IOException {
        cursor.expect(JsonToken.START_ARRAY, "an array of stops");
        for (int stop = 0; cursor.nextElement(); stop++) {
            cursor.expect(JsonToken.START_OBJECT, "an object, such as {\"x\": 1, \"y\": 2}");
            String cluster = "";
            double x = Double.NaN;
            double y = Double.NaN;
            double service = Double.NaN;
            double earliest = Double.NaN;
            double latest = Double.NaN;
            List<Window> windows = List.of();
            for (String name = cursor.nextField(); name != null; name = cursor.nextField()) {
                switch (name) {
                    case "id" -> stopId = cursor.text();
                    case "cluster" -> cluster = cursor.isMissing() ? "" : cursor.text();
                    case "x", "lon" -> x = coordinate(name);
                    case "y", "lat" -> y = coordinate(name);
                    case "location" -> readLocation(name, stop);
                    case "service" -> service = time(name);
                    case "earliest" -> earliest = time(name);
                    case "latest" -> latest = time(name);
                    case "windows" -> windows = skipsStopField(name, 3) ? windows : WorkingDayJson.readWindows(cursor);
                    case "optional", "priority", "demand", "vehicles" -> readCargo(name, stop);
                    default -> cursor.skipUnknown(name, "a stop", STOP_FIELDS);
                }
            }
            draft.stops().add(stopId == null ? Integer.toString(stop) : stopId, cluster, x, y, 0);
            stopId = null;
            if (windows.isEmpty()) {
                draft.times().set(stop, service, earliest, latest);
            } else if (Double.isNaN(earliest) && Double.isNaN(latest)) {
                draft.times().set(stop, service, windows);
            } else {
                throw RequestException.invalid(
                        "/stops/" + stop + "/windows",
                        "The stop has windows, and also an earliest or a latest time; give only the windows.");
            }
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
