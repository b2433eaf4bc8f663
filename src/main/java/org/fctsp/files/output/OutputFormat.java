package org.fctsp.files.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.fctsp.files.tour.Tours;
import org.fctsp.format.Event;
import org.fctsp.format.Plain;
import org.fctsp.format.json.EventJson;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.UsageException;
import org.fctsp.problem.model.Problem;

/** The files that a result can be saved as. */
public enum OutputFormat {
    JSON,
    CSV,
    GEOJSON,
    TOUR,
    HTML,
    GPX,
    XLSX;

    /** The format that the file's extension names, if the problem can be written in it. */
    public static OutputFormat of(String fileName, Problem problem) {
        String extension = fileName.substring(fileName.lastIndexOf('.') + 1).toUpperCase(Locale.ROOT);
        OutputFormat format = Arrays.stream(values())
                .filter(known -> known.name().equals(extension))
                .findFirst()
                .orElseThrow(() -> new UsageException("The output " + RequestException.quote(fileName)
                        + " has no known extension; use .json, .csv, .xlsx, .geojson, .gpx, .tour or .html."));
        Coordinates places = problem.places();
        if ((format == GEOJSON || format == GPX)
                && (places == null || !places.metric().isSpherical())) {
            throw new UsageException((format == GPX ? "GPX" : "GeoJSON")
                    + " needs stops with lat and lon; use .csv or .html for these.");
        }
        if (format == TOUR && problem.hasFleet()) {
            throw new UsageException("A .tour file holds one tour, and this is a fleet; use .csv or .json.");
        }
        return format;
    }

    /** The event must have a plan of this problem. */
    public byte[] write(Problem problem, Event last, History history, Presentation presentation) {
        return write(problem, last, VehicleResult.of(problem, last), history, presentation);
    }

    private byte[] write(
            Problem problem, Event last, List<VehicleResult> vehicles, History history, Presentation presentation) {
        Event.Route route = Objects.requireNonNull(last.route());
        List<Event.Unassigned> leftOut = Objects.requireNonNullElse(route.unassigned(), List.of());
        if (this == HTML && route.stopCount() == 0) {
            return RoutePage.notice(last.id(), "The plan serves no stop. Save it as .csv for the reasons.");
        }
        return switch (this) {
            case JSON -> jsonOf(last);
            case CSV, XLSX -> {
                RouteTable table = new RouteTable(problem, vehicles, leftOut, presentation);
                yield this == CSV
                        ? CsvRoute.write(table.headings(), table::forEachRow)
                        : WorkbookRoute.write(table.headings(), table::forEachRow);
            }
            case GPX -> GpxRoute.write(vehicles, presentation);
            case GEOJSON -> GeoJsonRoute.write(problem, vehicles, leftOut, presentation.times());
            case TOUR -> tsplibTour(problem, last.id(), route);
            case HTML ->
                RoutePage.write(
                        new PageData(problem, last, vehicles, history.frames(), presentation), presentation.tiles());
        };
    }

    static byte[] jsonOf(Event event) {
        return (new String(EventJson.write(event), UTF_8) + "\n").getBytes(UTF_8);
    }

    /** A file for each of these vehicles, by its id. None has a stop of another vehicle, and one that is not used says so. */
    public Map<String, byte[]> writeEachVehicle(
            Set<String> ids, Problem problem, Event last, Presentation presentation) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (VehicleResult own : VehicleResult.of(problem, last)) {
            files.put(
                    Objects.requireNonNull(own.vehicle()),
                    write(own.problem(), own.event(), List.of(own), new History(), presentation));
        }
        ids.forEach(id -> files.computeIfAbsent(id, unused -> new IdleVehicle(id, last).write(this)));
        return files;
    }

    private static byte[] tsplibTour(Problem problem, String id, Event.Route route) {
        Map<String, Integer> numberOfId = new HashMap<>();
        for (String stop : Tours.inTsplibOrder(
                problem.stops().ids(IntStream.range(0, problem.size()).toArray()))) {
            numberOfId.put(stop, numberOfId.size() + 1);
        }
        StringBuilder text = new StringBuilder(
                "NAME : " + Plain.text(id) + "\nCOMMENT : Length = " + Plain.number(route.cost(), 15));
        text.append("\nTYPE : TOUR\nDIMENSION : ").append(route.tour().size()).append("\nTOUR_SECTION\n");
        route.tour().forEach(stop -> text.append(numberOfId.get(stop)).append('\n'));
        return text.append("-1\nEOF\n").toString().getBytes(UTF_8);
    }
}
