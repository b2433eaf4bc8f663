package org.fctsp.sources.roads;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.sources.fetch.Server;
import org.fctsp.sources.fetch.SourceFailure;

/** OSRM's table service. A server has the one profile that its map was built with, and only a proxy reads the one in the path. */
record Osrm(String profile) implements RoutingEngine {
    /** Its --max-table-size. */
    static final int MAX_LOCATIONS = 100;

    @Override
    public Server.Call ask(Server server, List<Point> sources, List<Point> targets) throws IOException {
        // It takes no fewer than two coordinates.
        int firstTarget = sources.equals(targets) && sources.size() > 1 ? 0 : sources.size();
        String coordinates = Stream.concat(sources.stream().limit(firstTarget), targets.stream())
                .map(point -> point.lonText() + "," + point.latText())
                .collect(Collectors.joining(";"));
        return server.prepare(
                "/table/v1/" + Server.encode(profile) + "/" + coordinates,
                "annotations=duration,distance&generate_hints=false&sources=" + indices(0, sources.size())
                        + "&destinations=" + indices(firstTarget, targets.size()),
                Map.of(),
                null);
    }

    private static String indices(int first, int count) {
        return IntStream.range(first, first + count).mapToObj(Integer::toString).collect(Collectors.joining(";"));
    }

    @Override
    public Answer read(int status, JsonNode body, List<Point> sources, List<Point> targets) throws SourceFailure {
        String code = body.path("code").asText();
        if (code.equals("NoSegment") || code.equals("NoTable")) {
            return Refusal.NO_ROUTE;
        }
        if (code.equals("TooBig") || status == 414) {
            return Refusal.TOO_MANY;
        }
        if (status != 200) {
            throw SourceFailure.ofStatus(status, code);
        }
        Tile tile = new Tile(sources, targets, Tile.NO_ROUTE);
        tile.fill(body.path("durations"), body.path("distances"), 1);
        Arrays.setAll(
                tile.sourceSnaps,
                row -> snap(sources.get(row), body.path("sources").path(row)));
        Arrays.setAll(
                tile.targetSnaps,
                column -> snap(targets.get(column), body.path("destinations").path(column)));
        // A proxy may have asked for straight lines where there is no road.
        for (JsonNode guessed : body.path("fallback_speed_cells")) {
            int row = guessed.path(0).asInt(-1);
            int column = guessed.path(1).asInt(-1);
            if (row < 0 || row >= sources.size() || column < 0 || column >= targets.size()) {
                throw Tile.notATable();
            }
            tile.forbid(row, column);
        }
        return new Table(tile);
    }

    /** Older releases give no distance. */
    private static double snap(Point point, JsonNode waypoint) {
        return waypoint.path("distance")
                .asDouble(point.metresTo(waypoint.at("/location/0"), waypoint.at("/location/1")));
    }
}
