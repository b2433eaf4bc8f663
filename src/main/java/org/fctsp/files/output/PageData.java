package org.fctsp.files.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.format.ColumnKind;
import org.fctsp.format.CostUnit;
import org.fctsp.format.Event;
import org.fctsp.format.ExtraColumns;
import org.fctsp.format.Plain;
import org.fctsp.format.TimeFormat;
import org.fctsp.format.json.Json;
import org.fctsp.problem.Clock;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Metric;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.plan.Timetable;
import org.fctsp.problem.plan.TourCheck;
import org.jspecify.annotations.Nullable;

/** What the page's scripts are given, as JSON. That of a fleet holds the same again for each vehicle, with only its own stops. */
final class PageData implements Json.Content {
    private static final int DIGITS = 6;

    private final Problem problem;
    private final List<VehicleResult> vehicles;

    /** Empty for a fleet. */
    private final int[] tour;

    private final Event last;
    private final List<Event> frames;
    private final Presentation presentation;
    private final int[] allStops;

    PageData(
            Problem problem, Event last, List<VehicleResult> vehicles, List<Event> history, Presentation presentation) {
        this.problem = problem;
        this.vehicles = vehicles;
        tour = !problem.hasFleet() ? vehicles.get(0).tour() : new int[0];
        this.last = last;
        this.presentation = presentation;
        frames = Stream.concat(
                        history.stream()
                                .filter(event -> !event.isFinal()
                                        && !event.equals(last)
                                        && Objects.requireNonNull(event.route()).stopCount() > 0),
                        Stream.of(last))
                .toList();
        allStops = IntStream.range(0, problem.size()).toArray();
    }

    @Override
    public void writeTo(JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("id", last.id());
        json.writeStringField("stopReason", Objects.toString(last.stopReason(), "STOPPED"));
        json.writeStringField("gap", Gap.describe(Objects.requireNonNull(last.route())));
        json.writeBooleanField("hasStart", problem.shape().hasStart());
        json.writeBooleanField("roundTrip", problem.shape().roundTrip());
        Json.writeStrings(json, "warnings", last.warnings());
        writeStops(json);
        writeUnit(json);
        writeByPosition(
                json,
                "legs",
                position -> position == 0 ? 0 : problem.costs().cost(tour[position - 1], tour[position % tour.length]));
        if (!problem.hasFleet()) {
            writeSchedule(json);
            writeVehicle(json, vehicles.get(0));
        } else {
            writeFleet(json);
        }
        writeLeftOut(json);
        writeFrames(json);
        writeTiles(json);
        json.writeEndObject();
    }

    private void writeFleet(JsonGenerator json) throws IOException {
        json.writeNumberField("fleetSize", problem.vehicleCount());
        int[] depots = IntStream.of(allStops).filter(problem::isDepot).toArray();
        json.writeFieldName("depots");
        json.writeArray(depots, 0, depots.length);
        json.writeArrayFieldStart("vehicles");
        for (VehicleResult vehicle : vehicles) {
            new PageData(vehicle.problem(), vehicle.event(), List.of(vehicle), List.of(), presentation).writeTo(json);
        }
        json.writeEndArray();
    }

    private static void writeVehicle(JsonGenerator json, VehicleResult result) throws IOException {
        if (result.vehicle() != null) {
            json.writeStringField("vehicle", result.vehicle());
            json.writeStringField("load", result.loadInWords());
            json.writeNumberField("served", result.servedCount());
        }
    }

    private void writeStops(JsonGenerator json) throws IOException {
        Stops stops = problem.stops();
        Json.writeStrings(json, "ids", stops.ids(allStops));
        Json.writeStrings(
                json,
                "labels",
                IntStream.range(0, stops.clusterCount()).mapToObj(stops::label).toList());
        json.writeFieldName("clusters");
        json.writeArray(Arrays.stream(allStops).map(stops::clusterOf).toArray(), 0, allStops.length);
        writeRows(json);
        Coordinates places = problem.places();
        if (places != null) {
            json.writeBooleanField("geographic", places.metric().isSpherical());
            json.writeFieldName("east");
            json.writeArray(Arrays.stream(allStops).mapToDouble(places::east).toArray(), 0, allStops.length);
            json.writeFieldName("north");
            json.writeArray(Arrays.stream(allStops).mapToDouble(places::north).toArray(), 0, allStops.length);
        }
    }

    /** The input's other columns, with a row for each of a stop's parcels. */
    private void writeRows(JsonGenerator json) throws IOException {
        ExtraColumns extra = presentation.columns();
        int[] shown = IntStream.range(0, extra.headings().size())
                .filter(column ->
                        !extra.timeHeadings().contains(extra.headings().get(column)))
                .toArray();
        json.writeArrayFieldStart("columns");
        for (int column : shown) {
            ColumnKind kind = ColumnKind.of(extra.headings().get(column));
            json.writeStartObject();
            json.writeStringField("heading", extra.headings().get(column));
            json.writeStringField("kind", kind.name());
            json.writeBooleanField("ofTheStop", kind.isOfTheStop());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("rows");
        for (int stop = 0; stop < allStops.length && !extra.headings().isEmpty(); stop++) {
            json.writeStartArray();
            for (List<String> row : extra.rowsOf(problem.stops().id(stop))) {
                json.writeArray(IntStream.of(shown).mapToObj(row::get).toArray(String[]::new), 0, shown.length);
            }
            json.writeEndArray();
        }
        json.writeEndArray();
    }

    private void writeUnit(JsonGenerator json) throws IOException {
        json.writeBooleanField("straight", problem.costs() instanceof Coordinates);
        CostUnit unit = unit();
        if (unit != null && unit != CostUnit.DISTANCE) {
            json.writeObjectFieldStart("unit");
            json.writeBooleanField("time", unit.isTime());
            json.writeBooleanField("miles", unit == CostUnit.MILES);
            json.writeNumberField("size", unit.size());
            json.writeEndObject();
        }
    }

    private @Nullable CostUnit unit() {
        if (problem.costs() instanceof Coordinates places) {
            return places.metric() == Metric.GEO
                    ? CostUnit.KILOMETRES
                    : places.metric().isSpherical() ? CostUnit.METRES : presentation.unit();
        }
        Timing timing = problem.rules().timing();
        return presentation.unit() == null && timing != null && timing.durations() == null && timing.speed() == 1
                ? CostUnit.SECONDS
                : presentation.unit();
    }

    private void writeByPosition(JsonGenerator json, String field, IntToDoubleFunction value) throws IOException {
        json.writeArrayFieldStart(field);
        for (int position = 0; position < TourCheck.positionCount(problem, tour); position++) {
            json.writeNumber(Plain.number(value.applyAsDouble(position), DIGITS));
        }
        json.writeEndArray();
    }

    private void writeSchedule(JsonGenerator json) throws IOException {
        Timing timing = problem.rules().timing();
        if (timing == null) {
            return;
        }
        Timetable timetable = new Timetable(problem, tour);
        json.writeObjectFieldStart("schedule");
        json.writeStringField("end", time(timetable.end()));
        Json.writeStrings(
                json,
                "times",
                IntStream.range(0, timetable.size())
                        .mapToObj(position -> time(timetable.time(position)))
                        .toList());
        writeByPosition(json, "service", position -> position < tour.length ? timing.service(tour[position]) : 0);
        writeByPosition(json, "waits", timetable::waitAt);
        writeByPosition(json, "lateness", timetable::latenessAt);
        json.writeObjectFieldStart("windows");
        for (int stop : allStops) {
            List<String> ends = timing.windows(stop).stream()
                    .flatMap(window -> Stream.of(time(window.earliest()), time(window.latest())))
                    .toList();
            if (ends.stream().anyMatch(end -> !end.isEmpty())) {
                Json.writeStrings(json, Integer.toString(stop), ends);
            }
        }
        json.writeEndObject();
        writeDay(json, timetable);
        json.writeEndObject();
    }

    private void writeDay(JsonGenerator json, Timetable timetable) throws IOException {
        json.writeArrayFieldStart("breaks");
        for (Timetable.TakenBreak rest : timetable.breaks()) {
            json.writeStartObject();
            json.writeNumberField("after", rest.after());
            json.writeStringField("time", time(rest.time()));
            json.writeNumberField("seconds", rest.duration());
            json.writeNumberField("lateness", rest.lateness());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeNumberField("driving", timetable.driving());
        json.writeNumberField("serving", timetable.serving());
        json.writeNumberField("waiting", timetable.waiting());
        json.writeStringField(
                "latestDeparture", time(Timetable.latestDeparture(problem, tour).orElse(Double.NaN)));
    }

    private void writeLeftOut(JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("leftOut");
        for (Event.Unassigned left : Objects.requireNonNullElse(
                Objects.requireNonNull(last.route()).unassigned(), List.<Event.Unassigned>of())) {
            json.writeStringField(Integer.toString(problem.stops().withId(left.stop())), left.reason());
        }
        json.writeEndObject();
    }

    /** Empty for the open end of a window. */
    private String time(double seconds) {
        return Double.isFinite(seconds) ? clock().format(seconds) : "";
    }

    /** Bare seconds are on the caller's own clock. A person reads them better as h:mm from its zero, or as UTC. */
    private TimeFormat clock() {
        if (!(presentation.times() instanceof TimeFormat.Seconds)) {
            return presentation.times();
        }
        return Objects.requireNonNull(problem.rules().timing()).departure() < Clock.MIN_UNIX_TIME
                ? new TimeFormat.TimeOfDay()
                : new TimeFormat.DateTime(ZoneOffset.UTC);
    }

    private void writeFrames(JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("frames");
        for (Event frame : frames) {
            Event.Route route = Objects.requireNonNull(frame.route());
            json.writeStartObject();
            json.writeNumberField("ms", frame.elapsedMs());
            json.writeNumberField("cost", route.cost());
            List<Event.VehicleRoute> routes = route.routes();
            if (routes == null) {
                json.writeFieldName("tour");
                writeStopNumbers(json, route.tour());
            } else {
                writeRoutes(json, routes);
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    /** Each from its start to its last stop or its return, by the number of its vehicle in the fleet. */
    private void writeRoutes(JsonGenerator json, List<Event.VehicleRoute> routes) throws IOException {
        json.writeObjectFieldStart("routes");
        for (Event.VehicleRoute route : routes) {
            int vehicle = problem.fleet().withId(route.vehicle());
            json.writeFieldName(Integer.toString(vehicle));
            writeStopNumbers(
                    json,
                    Stream.concat(
                                    route.tour().stream(),
                                    route.tour().stream()
                                            .limit(
                                                    problem.vehicle(vehicle)
                                                                    .shape()
                                                                    .roundTrip()
                                                            ? 1
                                                            : 0))
                            .toList());
        }
        json.writeEndObject();
    }

    private void writeStopNumbers(JsonGenerator json, List<String> ids) throws IOException {
        json.writeArray(ids.stream().mapToInt(problem.stops()::withId).toArray(), 0, ids.size());
    }

    private void writeTiles(JsonGenerator json) throws IOException {
        TileServer tiles = presentation.tiles();
        json.writeObjectFieldStart("tiles");
        json.writeStringField("address", tiles.address());
        json.writeStringField("host", tiles.host());
        json.writeStringField("credit", tiles.credit());
        json.writeStringField("creditLink", tiles.creditLink());
        json.writeEndObject();
    }
}
