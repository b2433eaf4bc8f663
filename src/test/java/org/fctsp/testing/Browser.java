package org.fctsp.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.fctsp.broker.Ports;

/** Headless Chromium, driven through chromedriver on loopback. Both are found on the PATH. */
public final class Browser implements AutoCloseable {
    private static final Map<String, ?> PRESS = Map.of("type", "pointerDown", "button", 0);
    private static final Map<String, ?> RELEASE = Map.of("type", "pointerUp", "button", 0);

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final ObjectMapper json = new ObjectMapper();
    private final Process driver;
    private String address;

    public Browser() throws IOException, InterruptedException {
        int port = Ports.free();
        address = "http://127.0.0.1:" + port;
        driver = new ProcessBuilder("chromedriver", "--port=" + port)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1",
                "--window-size=1280,860"));
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        Map<String, ?> capabilities =
                Map.of("goog:chromeOptions", Map.of("args", flags), "goog:loggingPrefs", Map.of("browser", "ALL"));
        try {
            Site.await("chromedriver")
                    .ignoreExceptions()
                    .until(() -> call("GET", "/status", Map.of()).path("ready").asBoolean());
            address += "/session/"
                    + call("POST", "/session", Map.of("capabilities", Map.of("alwaysMatch", capabilities)))
                            .path("sessionId")
                            .asText();
        } catch (RuntimeException | AssertionError failure) {
            close();
            throw failure;
        }
    }

    public void open(Path page) throws IOException, InterruptedException {
        call("POST", "/url", Map.of("url", page.toUri().toString()));
    }

    public JsonNode evaluate(String expression) throws IOException, InterruptedException {
        return call("POST", "/execute/sync", Map.of("script", "return " + expression, "args", List.of()));
    }

    public void pointAt(int x, int y) throws IOException, InterruptedException {
        perform(pointer("mouse", "mouse", moveTo(x, y)));
    }

    public void clickAt(int x, int y) throws IOException, InterruptedException {
        perform(pointer("mouse", "mouse", moveTo(x, y), PRESS, RELEASE));
    }

    public void tapAt(int x, int y) throws IOException, InterruptedException {
        perform(pointer("finger", "touch", moveTo(x, y), PRESS, RELEASE));
    }

    public void reload() throws IOException, InterruptedException {
        call("POST", "/refresh", Map.of());
    }

    public void printTo(Path pdf) throws IOException, InterruptedException {
        Map<String, ?> a4 = Map.of("paperWidth", 8.27, "paperHeight", 11.69, "preferCSSPageSize", true);
        JsonNode printed = call("POST", "/goog/cdp/execute", Map.of("cmd", "Page.printToPDF", "params", a4));
        Files.write(pdf, Base64.getDecoder().decode(printed.path("data").asText()));
    }

    /** As a user would, so it fails if the element is hidden or covered. */
    public void click(String selector) throws IOException, InterruptedException {
        call("POST", element(selector) + "/click", Map.of());
    }

    /** Keys such as Enter are WebDriver's private characters. */
    public void type(String selector, String keys) throws IOException, InterruptedException {
        call("POST", element(selector) + "/value", Map.of("text", keys));
    }

    /** Moves two fingers apart, to twice their distance. */
    public void spreadAt(int x, int y) throws IOException, InterruptedException {
        perform(
                pointer("left", "touch", moveTo(x - 30, y), PRESS, moveTo(x - 60, y), RELEASE),
                pointer("right", "touch", moveTo(x + 30, y), PRESS, moveTo(x + 60, y), RELEASE));
    }

    /** Sends a command of Chromium's DevTools protocol. */
    public void devTools(String command, Map<String, ?> parameters) throws IOException, InterruptedException {
        call("POST", "/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
    }

    private String element(String selector) throws IOException, InterruptedException {
        return "/element/"
                + call("POST", "/element", Map.of("using", "css selector", "value", selector))
                        .elements()
                        .next()
                        .asText();
    }

    private static Map<String, ?> moveTo(int x, int y) {
        return Map.of("type", "pointerMove", "x", x, "y", y);
    }

    private static Map<String, ?> pointer(String id, String kind, Object... actions) {
        return Map.of(
                "type", "pointer", "id", id, "parameters", Map.of("pointerType", kind), "actions", List.of(actions));
    }

    private void perform(Object... pointers) throws IOException, InterruptedException {
        call("POST", "/actions", Map.of("actions", List.of(pointers)));
    }

    /** Script errors, and loads that the page's policy refused. */
    public JsonNode log() throws IOException, InterruptedException {
        return call("POST", "/se/log", Map.of("type", "browser"));
    }

    public void screenshot(Path file) throws IOException, InterruptedException {
        Files.write(
                file,
                Base64.getDecoder().decode(call("GET", "/screenshot", Map.of()).asText()));
    }

    private JsonNode call(String method, String path, Map<String, ?> body) throws IOException, InterruptedException {
        HttpRequest.BodyPublisher content = method.equals("POST")
                ? HttpRequest.BodyPublishers.ofString(json.writeValueAsString(body))
                : HttpRequest.BodyPublishers.noBody();
        HttpResponse<String> response = http.send(
                HttpRequest.newBuilder(URI.create(address + path))
                        .method(method, content)
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return json.readTree(response.body()).path("value");
    }

    @Override
    public void close() {
        driver.descendants().forEach(ProcessHandle::destroyForcibly);
        driver.destroyForcibly();
    }
}
