package org.fctsp.files.output;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;

/** A tile server on loopback. Its map is white, but for a blue square at one place. It refuses any other ending than .png:
 * .blocked with a picture, and .closed with one whose status a page may not read.
 */
final class TileStub implements AutoCloseable {
    private static final double MARK_LAT = 48.203;
    private static final double MARK_LON = 16.371;
    private static final int MARK_PIXELS = 30;
    private static final int TILE_PIXELS = 256;
    private static final Pattern TILE = Pattern.compile("/(\\d+)/(\\d+)/(\\d+)\\.png");

    private final HttpServer server;
    private final List<String> requests = new CopyOnWriteArrayList<>();

    TileStub() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::serve);
        server.start();
    }

    String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/{z}/{x}/{y}.png";
    }

    List<String> requests() {
        return requests;
    }

    static boolean isMarked(int rgb) {
        return (rgb & 0xff) > 200 && (rgb >> 16 & 0xff) < 150;
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            requests.add(exchange.getRequestURI().getPath());
            Matcher tile = TILE.matcher(exchange.getRequestURI().getPath());
            String path = exchange.getRequestURI().getPath();
            if (!path.endsWith(".closed")) {
                exchange.getResponseHeaders().set("Access-Control-Allow-Origin", "*");
            }
            exchange.sendResponseHeaders(tile.matches() ? 200 : 403, 0);
            if (path.matches(".*\\.(blocked|closed)")) {
                ImageIO.write(draw(0, 0, 0), "png", exchange.getResponseBody());
            } else if (tile.matches()) {
                ImageIO.write(
                        draw(
                                Integer.parseInt(tile.group(1)),
                                Integer.parseInt(tile.group(2)),
                                Integer.parseInt(tile.group(3))),
                        "png",
                        exchange.getResponseBody());
            }
        }
    }

    private static BufferedImage draw(int zoom, int column, int row) {
        double world = Math.scalb((double) TILE_PIXELS, zoom);
        double lat = Math.toRadians(MARK_LAT);
        double markX = (MARK_LON + 180) / 360 * world - (double) column * TILE_PIXELS;
        double markY =
                (1 - Math.log(Math.tan(lat) + 1 / Math.cos(lat)) / Math.PI) / 2 * world - (double) row * TILE_PIXELS;
        BufferedImage image = new BufferedImage(TILE_PIXELS, TILE_PIXELS, BufferedImage.TYPE_INT_RGB);
        for (int x = 0; x < TILE_PIXELS; x++) {
            for (int y = 0; y < TILE_PIXELS; y++) {
                image.setRGB(
                        x, y, Math.max(Math.abs(x - markX), Math.abs(y - markY)) < MARK_PIXELS ? 0x0000ff : 0xffffff);
            }
        }
        return image;
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
