package org.fctsp.files.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.Test;

/** The page in a real browser. Its screenshots are left in target. */
class RoutePageIT extends PageInBrowser {
    private static final String DRAWING = "document.getElementById('map').toDataURL()";
    private static final String SELECTED = "document.querySelector('tr[aria-current] button').textContent";

    private static final String DOWN = "\ue015";
    /** With a depot 20 km to the south, and one window that cannot be kept. */
    private static final String ROUND = """
        id,lat,lon,zone,address,window
        depot,48.02,16.37,,Yard,
        a1,48.200,16.370,A,1 Mill Lane,-08:10
        a2,48.203,16.371,A,2 Mill Lane,
        b1,48.205,16.377,B,3 High Street,09:30-10:00
        b2,48.202,16.379,B,4 High Street,
        """;

    private String text(String id) throws Exception {
        return browser.evaluate("document.getElementById('" + id + "').textContent")
                .asText();
    }

    private void openRound(String... flags) throws Exception {
        open(
                ROUND,
                Stream.concat(
                                Stream.of("--start", "depot", "--departure", "08:00", "--speed", "30km/h"),
                                Stream.of(flags))
                        .toArray(String[]::new));
    }

    private boolean holds(String condition) throws Exception {
        return browser.evaluate(condition).asBoolean();
    }

    private int[] placeOf(String id) throws Exception {
        String stop = "(ids.indexOf('" + id + "'))";
        return new int[] {
            browser.evaluate("screenX" + stop).asInt(),
            browser.evaluate("screenY" + stop).asInt()
        };
    }

    private void pointAtFirstStop() throws Exception {
        browser.pointAt(
                browser.evaluate("screenX(tour[0])").asInt(),
                browser.evaluate("screenY(tour[0])").asInt());
    }

    @Test
    void opensOnTheStopsAndPointsToAFarDepot() throws Exception {
        openRound();

        assertThat(holds("tour.slice(1).every(isInView) && !isInView(tour[0])")).isTrue();
        assertThat(text("pointers")).contains("Start, 20 km");
        assertThat(text("cost")).matches("41\\.\\d km");

        browser.click("#pointers button");

        Site.await("the whole tour").until(() -> holds("tour.every(isInView) && pointers[0].hidden"));
    }

    @Test
    void theItineraryHasClustersAddressesTimesAndLateStops() throws Exception {
        openRound();

        assertThat(text("itinerary"))
                .containsSubsequence(
                        "A \u00b7 2 stops",
                        "a1",
                        "1 Mill Lane",
                        "by 08:10",
                        "20 km",
                        "08:40",
                        "30 min late",
                        "B \u00b7 2 stops",
                        "09:30\u201310:00",
                        "wait ",
                        "Back at depot")
                .doesNotContain("window:");
        assertThat(text("next-late")).isEqualTo("1 late, by 30 min in all");

        browser.click("#next-late");

        assertThat(browser.evaluate(SELECTED).asText()).isEqualTo("a1");
    }

    @Test
    void theItineraryHasBreaksInTheirPlaceAndTheStopsLeftOutWithTheirReasons() throws Exception {
        openRound("--optional", "--break", "20m@09:00-09:10");
        browser.click("#left-out summary");

        assertThat(text("summary")).contains("1 left out");
        assertThat(text("itinerary"))
                .containsSubsequence("depot", "Break, 20 min", "09:00", "b1")
                .doesNotContain("a1");
        assertThat(text("hours")).contains("Driving 1 h 23 min", "makes nobody late");
        assertThat(text("left-out-stops"))
                .contains("a1", "1 Mill Lane", "It closes at 08:10, and cannot be reached before 08:40");
        browser.click("#left-out-stops button");
        Site.await("its card").until(() -> text("tip").contains("Left out"));
    }

    @Test
    void showsTheExampleOfADay() throws Exception {
        open(
                Files.readString(Path.of("examples/day.csv")),
                "--start depot --departure 08:00 --speed 30km/h --finish-by 15:00 --break 30m@12:00-13:30 --capacity 400"
                        .split(" ", -1));
        browser.click("#left-out summary");
        browser.screenshot(Path.of("target/route-day.png"));

        assertThat(text("itinerary")).contains("08:00\u201309:30, 13:00\u201315:00");
    }

    @Test
    void theListAndTheDrawingFollowEachOtherByMouseAndByKeys() throws Exception {
        openRound();

        browser.clickAt(placeOf("b2")[0], placeOf("b2")[1]);
        assertThat(browser.evaluate(SELECTED).asText()).isEqualTo("b2");

        browser.click("tr[data-position='0']");
        Site.await("the depot")
                .until(() -> holds("isInView(tour[0])") && text("tip-text").startsWith("depot"));

        browser.type("tr[aria-current] button", DOWN + DOWN);
        Site.await("the first stop of A").until(() -> text("tip-text").startsWith("a1"));

        browser.type("#find", "3 high" + ENTER);
        assertThat(browser.evaluate(SELECTED).asText()).isEqualTo("b1");

        double scale = browser.evaluate("view.scale").asDouble();
        browser.type("#map", "+");
        assertThat(browser.evaluate("view.scale").asDouble()).isGreaterThan(scale);
    }

    @Test
    void fitsAPhoneAndZoomsWithTwoFingers() throws Exception {
        browser.devTools(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 720, "deviceScaleFactor", 2, "mobile", true));
        try {
            openRound();
            browser.screenshot(Path.of("target/route-phone.png"));
            double scale = browser.evaluate("view.scale").asDouble();
            browser.spreadAt(
                    180, browser.evaluate("map.getBoundingClientRect().top").asInt() + 120);

            assertThat(holds("document.documentElement.scrollWidth <= 360 && map.clientWidth === 360 "
                            + "&& itinerary.offsetWidth <= 360"))
                    .isTrue();
            Site.await("the zoom").until(() -> browser.evaluate("view.scale").asDouble() > 1.9 * scale);
        } finally {
            browser.devTools("Emulation.clearDeviceMetricsOverride", Map.of());
        }
    }

    @Test
    void printsEveryRowWithABoxToTickAndNoControls() throws Exception {
        open(new String(Requests.round(900, 100), UTF_8));
        String rows = "document.querySelectorAll('tr[data-position]').length";
        browser.evaluate("addEventListener('beforeprint', () => (window.printedRows = " + rows + "))");

        browser.devTools("Page.printToPDF", Map.of());

        assertThat(browser.evaluate("printedRows").asInt()).isEqualTo(901);
        assertThat(browser.evaluate(rows).asInt()).isEqualTo(400);
        browser.devTools("Emulation.setEmulatedMedia", Map.of("media", "print"));
        try {
            assertThat(holds("document.querySelector('td.tick').checkVisibility() && "
                            + "!element('tools').checkVisibility()"))
                    .isTrue();
        } finally {
            browser.devTools("Emulation.setEmulatedMedia", Map.of("media", ""));
        }
    }

    @Test
    void theStreetMapIsRequestedOnlyAfterItsClickAndLiesUnderTheRightStops() throws Exception {
        try (TileStub tiles = new TileStub()) {
            openRound("--tiles", tiles.address(), "--tiles-credit", "<b>Our</b> tiles");
            browser.click("#zoom-out");
            // Long enough for the page to have asked, had it meant to.
            browser.evaluate("new Promise((done) => setTimeout(done, 3 * TILE_DELAY_MS))");
            assertThat(tiles.requests()).isEmpty();
            assertThat(holds("element('credit').hidden")).isTrue();

            browser.click("#streets");

            Path shot = Path.of("target/route-streets.png");
            int[] place = placeOf("a2");
            Site.await("the tiles").until(() -> {
                browser.screenshot(shot);
                return TileStub.isMarked(ImageIO.read(shot.toFile()).getRGB(place[0] - 12, place[1] - 12));
            });
            assertThat(TileStub.isMarked(ImageIO.read(shot.toFile()).getRGB(place[0] - 60, place[1] - 60)))
                    .isFalse();
            assertThat(tiles.requests()).doesNotHaveDuplicates().hasSizeLessThan(50);
            assertThat(holds("element('credit').checkVisibility()")).isTrue();
            assertThat(text("credit")).isEqualTo("<b>Our</b> tiles");
            turnStreetsOff();
        }
    }

    @Test
    void aStreetMapThatDoesNotLoadSaysSo() throws Exception {
        try (TileStub tiles = new TileStub()) {
            openRound("--tiles", tiles.address().replace(".png", ".refused"));
            browser.click("#streets");

            Site.await("the note").until(() -> text("streets-note").contains("did not load from 127.0.0.1"));
            turnStreetsOff();
            assertThat(browser.log())
                    .isNotEmpty()
                    .allSatisfy(entry -> assertThat(entry.toString()).contains("403"));
        }
    }

    @Test
    void showsZoomsAndReplaysTheExample() throws Exception {
        open(Files.readString(Path.of("examples/delivery-round.json"))
                .replace("\"progressIntervalMs\": 50", "\"progressIntervalMs\": 0"));
        browser.screenshot(Path.of("target/route.png"));
        browser.evaluate("fit(tour)");
        pointAtFirstStop();
        assertThat(browser.evaluate("card.innerText").asText()).isEqualTo("depot\nNo cluster\nStop 1 of 320");

        // The proof may or may not end within the example's time.
        assertThat(text("gap")).matches("The tour is (at most \\d\\.?\\d*% above )?the best possible\\.");

        browser.click("#search summary");
        browser.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))");
        String last = browser.evaluate(DRAWING).asText();

        browser.evaluate("(slider.value = 0, slider.dispatchEvent(new Event('input')))");
        assertThat(text("gain")).contains(" 0.0%");
        Site.await("the first tour")
                .until(() -> !browser.evaluate(DRAWING).asText().equals(last));
        browser.evaluate("document.getElementById('play').click()");
        Site.await("the replay to end")
                .until(() -> browser.evaluate(DRAWING).asText().equals(last));
        browser.evaluate("document.getElementById('zoom-in').click()");
        Site.await("the zoom").until(() -> !browser.evaluate(DRAWING).asText().equals(last));
    }

    @Test
    void theMostStopsMakeASmallPageThatListsAFewAndFindsAny() throws Exception {
        Path page = open(new String(Requests.round(100_000, 1000), UTF_8));
        browser.screenshot(Path.of("target/route-large.png"));
        String id = browser.evaluate("ids[tour[77_777]]").asText();
        browser.type("#find", id + ENTER);

        assertThat(text("summary")).startsWith("100,000 stops");
        assertThat(browser.evaluate(SELECTED).asText()).isEqualTo(id);
        assertThat(text("page")).isEqualTo("Rows 77,601\u201378,000 of 100,001");
        assertThat(browser.evaluate("document.querySelectorAll('*').length").asInt())
                .isLessThan(5000);
        assertThat(Files.size(page)).isLessThan(8_000_000);
    }

    @Test
    void markupInNamesStaysText() throws Exception {
        String markup = "</script><img src=x onerror=alert(1)><!--";
        open(
                "{\"stops\":[{\"id\":\"M\",\"cluster\":\"M\"},{}],\"matrix\":[[0,1],[1,0]],\"start\":\"M\",\"id\":\"M\",\"M\":1}"
                        .replace("M", markup),
                "--open");
        pointAtFirstStop();
        for (String id : List.of("title", "itinerary", "warnings", "tip")) {
            assertThat(text(id)).contains(markup);
        }
        assertThat(browser.evaluate("document.images.length").asInt()).isZero();
    }
}
