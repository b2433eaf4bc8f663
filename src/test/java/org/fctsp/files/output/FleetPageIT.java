package org.fctsp.files.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A fleet's page in a real browser. Its screenshots are left in target. */
class FleetPageIT extends PageInBrowser {
    private static final String STOPS = """
            id,lat,lon,zone,weight,address,window
            depot,48.200,16.360,,,Yard,
            n1,48.210,16.360,N,3,1 North Road,-08:01
            n2,48.214,16.364,N,3,2 North Road </script>,
            e1,48.200,16.375,E,4,1 East Road,
            e2,48.203,16.381,E,4,2 East Road,
            """;

    @BeforeEach
    void openFleet() throws Exception {
        openFleet(STOPS);
    }

    private void openFleet(String stops, String... flags) throws Exception {
        Path vans = Files.writeString(folder.resolve("vans.csv"), "id,capacity\n<b>north</b>,6\neast,8\nspare,1\n");
        open(
                stops,
                Stream.concat(
                                Stream.of(
                                        "--start",
                                        "depot",
                                        "--departure",
                                        "08:00",
                                        "--speed",
                                        "30km/h",
                                        "--vehicles",
                                        vans.toString()),
                                Stream.of(flags))
                        .toArray(String[]::new));
    }

    private String shown(String selector) throws Exception {
        return browser.evaluate("document.querySelector('" + selector + "').innerText")
                .asText();
    }

    private void pickNorth() throws Exception {
        browser.click("tr[data-vehicle='0'] a");
        Site.await("the vehicle's page")
                .ignoreExceptions()
                .until(() -> shown("#title").contains("north"));
    }

    @Test
    void eachVehicleHasAColourItsLoadItsHoursAndItsLateness() throws Exception {
        assertThat(shown("#summary")).isEqualTo("2 of 3 vehicles, 4 stops, 2 clusters");
        assertThat(shown("#times")).contains("1 vehicle late");
        assertThat(shown("#vehicles"))
                .contains("<b>north</b>", "Load 6 of 6", "08:00\u201308:06", "1 min late", "Load 8 of 8", "on time");
        // From a copy, since the browser warns if the map itself is read often.
        String colours = """
                ['n1', 'n2', 'e1'].map((id) => {
                  const copy = new OffscreenCanvas(map.width, map.height).getContext('2d');
                  copy.drawImage(map, 0, 0);
                  return copy.getImageData(screenX(ids.indexOf(id)), screenY(ids.indexOf(id)), 1, 1).data.join();
                })""";

        assertThat(browser.evaluate(colours + "[0]"))
                .isEqualTo(browser.evaluate(colours + "[1]"))
                .isNotEqualTo(browser.evaluate(colours + "[2]"));
        browser.screenshot(Path.of("target/page-fleet.png"));
    }

    @Test
    void aStopThatIsFoundShowsItsVehicle() throws Exception {
        browser.type("#find", "2 east" + ENTER);

        Site.await("the tip").until(() -> shown("#tip").contains("east, stop"));
        assertThat(shown("tr[aria-current]")).startsWith("east");
    }

    @Test
    void aVehicleCanBePickedAndPrintedAlone() throws Exception {
        pickNorth();
        browser.screenshot(Path.of("target/page-vehicle.png"));
        browser.devTools("Emulation.setEmulatedMedia", Map.of("media", "print"));
        browser.evaluate("onbeforeprint()");
        String printed = shown("body");
        browser.devTools("Emulation.setEmulatedMedia", Map.of("media", ""));

        assertThat(printed).contains("1 North Road", "load 6 of 6").doesNotContain("East Road", "All vehicles");
        browser.click("#of-fleet a");
        Site.await("the fleet's page")
                .ignoreExceptions()
                .until(() -> shown("#summary").contains("vehicles"));
    }

    @Test
    void aSavedVehicleIsAPageOfItsOwnWithNoOtherCustomer() throws Exception {
        browser.devTools("Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", folder.toString()));
        pickNorth();

        browser.click("#save");

        Path saved = folder.resolve("_b_north__b_.html");
        Site.await("the download")
                .until(() -> Files.exists(saved) && Files.readString(saved).endsWith("</html>"));
        assertThat(Files.readString(saved)).doesNotContain("East Road", "\"e1\"", "16.375");
        browser.open(saved);
        assertThat(shown("#itinerary")).contains("n1", "2 North Road </script>", "Back at depot");
        assertThat(browser.evaluate("element('of-fleet').hidden").asBoolean()).isTrue();
    }

    @Test
    void aStopThatIsLeftOutSaysSoAndWhy() throws Exception {
        openFleet(STOPS + "big,48.19,16.37,S,50,9 South Road,\n", "--optional");

        browser.type("#find", "9 south" + ENTER);

        Site.await("the tip").until(() -> shown("#tip").contains("9 South Road"));
        assertThat(shown("#tip")).contains("Left out", "has room");
    }
}
