package org.fctsp.format.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fctsp.testing.Browser;
import org.fctsp.testing.Outcome;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page in a real browser. Its screenshots are left in target. */
@Tag("tools")
class RoutePageIT {
    private static final String DRAWING = "document.getElementById('map').toDataURL()";
    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws Exception {
        browser = new Browser();
    }

    @AfterAll
    static void stop() {
        browser.close();
    }

    @AfterEach
    void nothingWentWrongOnThePage() throws Exception {
        assertThat(browser.log()).isEmpty();
    }

    private Path open(String request, String... flags) throws Exception {
        Path page = folder.resolve("route.html");
        Outcome.ofCli(
                        request,
                        Stream.concat(
                                        Stream.of("solve", "-", "--threads", "1", "-o", page.toString()),
                                        Stream.of(flags))
                                .toArray(String[]::new))
                .succeeded();
        browser.open(page);
        return page;
    }

    private static String text(String id) throws Exception {
        return browser.evaluate("document.getElementById('" + id + "').textContent")
                .asText();
    }

    private static void pointAtFirstStop() throws Exception {
        browser.pointAt(
                browser.evaluate("screenX(frame.tour[0])").asInt(),
                browser.evaluate("screenY(frame.tour[0])").asInt());
    }

    @Test
    void showsZoomsAndReplaysTheExample() throws Exception {
        open(Files.readString(Path.of("examples/delivery-round.json"))
                .replace("\"progressIntervalMs\": 50", "\"progressIntervalMs\": 0"));
        browser.screenshot(Path.of("target/route.png"));
        pointAtFirstStop();
        assertThat(text("tip")).isEqualTo("depot\nNo cluster\nStop 1 of 320");

        assertThat(text("gap")).matches("The last tour is at most \\d\\.?\\d*% above the best possible\\.");

        String last = browser.evaluate(DRAWING).asText();
        browser.evaluate("(slider.value = 0, slider.dispatchEvent(new Event('input')))");
        assertThat(text("gain")).contains(" 0.0%");
        assertThat(browser.evaluate(DRAWING).asText().equals(last)).isFalse();
        browser.evaluate("document.getElementById('play').click()");
        Site.await("the replay to end")
                .until(() -> browser.evaluate(DRAWING).asText().equals(last));
        browser.evaluate("document.getElementById('zoom-in').click()");
        Site.await("the zoom").until(() -> !browser.evaluate(DRAWING).asText().equals(last));
    }

    @Test
    void tenThousandStopsMakeASmallPage() throws Exception {
        Path page = open(new String(Requests.round(10_000, 2500), UTF_8));
        browser.screenshot(Path.of("target/route-large.png"));
        assertThat(text("summary")).startsWith("10,000 stops");
        assertThat(Files.size(page)).isLessThan(1_200_000);
    }

    @Test
    void markupInNamesStaysText() throws Exception {
        String markup = "</script><img src=x onerror=alert(1)><!--";
        open(
                "{\"stops\":[{\"id\":\"M\",\"cluster\":\"M\"},{}],\"matrix\":[[0,1],[1,0]],\"start\":\"M\",\"id\":\"M\",\"M\":1}"
                        .replace("M", markup),
                "--open");
        pointAtFirstStop();
        for (String id : List.of("title", "clusters", "warnings", "tip")) {
            assertThat(text(id)).contains(markup);
        }
        assertThat(browser.evaluate("document.images.length").asInt()).isZero();
    }
}
