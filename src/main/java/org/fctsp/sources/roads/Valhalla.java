package org.fctsp.sources.roads;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fctsp.format.json.Json;
import org.fctsp.sources.fetch.Server;
import org.fctsp.sources.fetch.SourceFailure;

/**
 * Valhalla's matrix service.
 *
 * @param cutoffMetres how far it may look for a road. By itself it would move a stop up to 35 km, even off an island.
 */
record Valhalla(String costing, int cutoffMetres) implements RoutingEngine {
    /** Its max_matrix_location_pairs. */
    static final int MAX_PAIRS = 2500;

    static final double METRES_PER_KM = 1000;

    @Override
    public Server.Call ask(Server server, List<Point> sources, List<Point> targets) throws IOException {
        return server.prepare("/sources_to_targets", "", Map.of(), Json.write(json -> {
            json.writeStartObject();
            write(json, "sources", sources);
            write(json, "targets", targets);
            json.writeStringField("costing", costing);
            json.writeStringField("units", "kilometers");
            json.writeEndObject();
        }));
    }

    @Override
    public RoutingEngine secondOpinion() {
        return new ValhallaRoute(this);
    }

    void write(JsonGenerator json, String field, List<Point> points) throws IOException {
        json.writeArrayFieldStart(field);
        for (Point point : points) {
            json.writeStartObject();
            json.writeFieldName("lat");
            json.writeNumber(point.latText());
            json.writeFieldName("lon");
            json.writeNumber(point.lonText());
            json.writeNumberField("search_cutoff", cutoffMetres);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    @Override
    public Answer read(int status, JsonNode body, List<Point> sources, List<Point> targets) throws SourceFailure {
        if (status == 200) {
            return new Table(readTile(body, new Tile(sources, targets, Tile.NOT_FOUND)));
        }
        return switch (body.path("error_code").asInt()) {
            // Unconnected regions; no road near a location; no path.
            case 170, 171, 442 -> Refusal.NO_ROUTE;
            case 150 -> Refusal.TOO_MANY;
            case 154 -> Refusal.TOO_FAR_APART;
            default ->
                throw SourceFailure.ofStatus(status, body.path("error_code").asText());
        };
    }

    private static Tile readTile(JsonNode body, Tile tile) throws SourceFailure {
        JsonNode cells = body.path("sources_to_targets");
        Arrays.setAll(
                tile.sourceSnaps,
                row -> snap(tile.sources.get(row), body.path("sources").path(row), ""));
        Arrays.setAll(
                tile.targetSnaps,
                column -> snap(tile.targets.get(column), body.path("targets").path(column), ""));
        if (cells.isObject()) {
            tile.fill(cells.path("durations"), cells.path("distances"), METRES_PER_KM);
            return tile;
        }
        tile.requireShape(cells);
        for (int row = 0; row < tile.sources.size(); row++) {
            for (int column = 0; column < tile.targets.size(); column++) {
                JsonNode cell = cells.path(row).path(column);
                if (cell.path("from_index").asInt(row) != row
                        || cell.path("to_index").asInt(column) != column) {
                    throw Tile.notATable();
                }
                tile.set(row, column, cell.path("time"), cell.path("distance"), METRES_PER_KM);
                // A leg may leave the nearest road for a farther one that leads somewhere.
                if (!cell.path("time").isNull()) {
                    tile.sourceSnaps[row] =
                            Math.max(tile.sourceSnaps[row], snap(tile.sources.get(row), cell, "begin_"));
                    tile.targetSnaps[column] =
                            Math.max(tile.targetSnaps[column], snap(tile.targets.get(column), cell, "end_"));
                }
            }
        }
        return tile;
    }

    private static double snap(Point point, JsonNode place, String prefix) {
        return point.metresTo(place.path(prefix + "lon"), place.path(prefix + "lat"));
    }
}
