package org.fctsp.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fctsp.broker.Ports;
import org.fctsp.format.json.Json;
import org.fctsp.problem.Costs;
import org.fctsp.problem.model.Problem;

/** The real Valhalla, from its npm package, on a generated town: a grid with one-way and main streets, an island 16 km north, and a lane south that is private in the middle. */
public final class LocalValhalla implements AutoCloseable {
    private static final int STREETS = 30;
    private static final int FIRST_LANE_NODE = 2000;
    private static final int LANE_NODES = 7;

    private final Path home = Path.of(System.getProperty("fctsp.valhalla")).toAbsolutePath();
    private final Path folder;
    private final int port = Ports.free();
    private Process server;

    public LocalValhalla(Path folder) throws IOException, InterruptedException {
        this.folder = folder;
        String map = folder.resolve("town.osm.pbf").toString();
        Outcome.of(
                        "osmium",
                        "cat",
                        Files.writeString(folder.resolve("town.osm"), map()).toString(),
                        "-o",
                        map)
                .succeeded();
        Files.writeString(
                config(),
                Outcome.of(
                                "python3",
                                home.resolve("valhalla_build_config").toString(),
                                "--mjolnir-tile-dir",
                                folder.resolve("tiles").toString(),
                                "--mjolnir-tile-extract",
                                folder.resolve("none.tar").toString())
                        .succeeded()
                        .out());
        Outcome.of(
                        "node",
                        home.resolve("bin/valhalla-cli.js").toString(),
                        "build_tiles",
                        "-c",
                        config().toString(),
                        map)
                .succeeded();
        start();
    }

    private Path config() {
        return folder.resolve("valhalla.json");
    }

    private static String map() {
        StringBuilder osm = new StringBuilder("<osm version='0.6'>");
        for (int node = 0; node < STREETS * (STREETS + 1); node++) {
            int row = node / STREETS;
            osm.append(String.format(
                    Locale.ROOT,
                    "<node id='%d' version='1' lat='%.6f' lon='%.6f'/>%n",
                    node + 1,
                    row == STREETS ? 52.6 : 52.4 + row * 0.002,
                    13 + node % STREETS * 0.003));
        }
        for (int step = 1; step <= LANE_NODES; step++) {
            osm.append(String.format(
                    Locale.ROOT,
                    "<node id='%d' version='1' lat='%.6f' lon='13.06'/>%n",
                    FIRST_LANE_NODE + step,
                    52.4 - step * 0.002));
        }
        for (int street = 0; street <= STREETS; street++) {
            osm.append(way(street + 1, street * STREETS, 1, "residential", street % 5 == 2));
        }
        for (int street = 0; street < STREETS; street++) {
            osm.append(way(100 + street, street, STREETS, street % 7 == 0 ? "secondary" : "residential", false));
        }
        for (int step = 1; step <= LANE_NODES; step++) {
            osm.append(String.format(
                    Locale.ROOT,
                    "<way id='%d' version='1'><nd ref='%d'/><nd ref='%d'/><tag k='highway' v='residential'/><tag k='access' v='%s'/></way>%n",
                    200 + step,
                    step == 1 ? 21 : FIRST_LANE_NODE + step - 1,
                    FIRST_LANE_NODE + step,
                    step == 2 || step == 3 ? "private" : "yes"));
        }
        return osm.append("</osm>").toString();
    }

    private static String way(int id, int firstNode, int step, String kind, boolean isOneWay) {
        return IntStream.range(0, STREETS)
                .mapToObj(i -> "<nd ref='" + (1 + firstNode + i * step) + "'/>")
                .collect(Collectors.joining(
                        "",
                        "<way id='" + id + "' version='1'>",
                        "<tag k='highway' v='" + kind + "'/><tag k='oneway' v='" + (isOneWay ? "yes" : "no")
                                + "'/></way>\n"));
    }

    public String url() {
        return "http://127.0.0.1:" + port;
    }

    public void start() throws IOException {
        server = new ProcessBuilder(
                        "node",
                        "src/test/resources/valhalla/server.js",
                        home.toString(),
                        config().toString(),
                        Integer.toString(port))
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        Site.await("Valhalla")
                .ignoreExceptions()
                .untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), port).close());
    }

    /** Its own answer for all the stops in one call, which only a server with a raised limit would give. */
    public double[][] fullMatrix(Problem problem) throws IOException, InterruptedException {
        Path unlimited = Files.writeString(
                folder.resolve("unlimited.json"),
                Files.readString(config()).replaceAll("(\"max_matrix_location_pairs\": )2500", "$1" + 90_000));
        List<String> places = IntStream.range(0, problem.size())
                .mapToObj(stop -> "{lat:" + problem.places().y(stop) + ",lon:"
                        + problem.places().x(stop) + "}")
                .toList();
        Path saved = Files.createTempFile(folder, "matrix", ".json");
        String script = "const [home, config, out] = process.argv.slice(1); const places = " + places + ";"
                + "require(home).Actor.fromConfigFile(config)"
                + ".then(actor => actor.matrix({sources: places, targets: places, costing: 'auto', verbose: false}))"
                + ".then(reply => require('fs').writeFileSync(out, JSON.stringify(reply.sources_to_targets.durations)))";
        Outcome.of("node", "-e", script, home.toString(), unlimited.toString(), saved.toString())
                .succeeded();
        return Json.tree(Files.readAllBytes(saved))
                .valueStream()
                .map(row -> row.valueStream()
                        .mapToDouble(cell -> cell.asDouble(Costs.FORBIDDEN))
                        .toArray())
                .toArray(double[][]::new);
    }

    @Override
    public void close() {
        server.destroyForcibly().onExit().join();
    }
}
