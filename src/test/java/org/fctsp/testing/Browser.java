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
        call(
                "POST",
                "/actions",
                Map.of(
                        "actions",
                        List.of(Map.of(
                                "type",
                                "pointer",
                                "id",
                                "mouse",
                                "actions",
                                List.of(Map.of("type", "pointerMove", "x", x, "y", y))))));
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
