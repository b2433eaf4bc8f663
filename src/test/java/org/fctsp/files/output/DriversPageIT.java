package org.fctsp.files.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fctsp.testing.Outcome;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The page as a driver meets it, at a phone's size and a desk's. Its screenshots and its sheets are left in target. */
class DriversPageIT extends PageInBrowser {
    private static final String ARABIC = "\u0627\u062a\u0635\u0644 \u0628\u0627\u0644\u0631\u0642\u0645 050 123 4567";
    private static final String LONG_NOTE = "Ring twice.\n" + "Mind the step. ".repeat(10)
            + "\ud83d\udc15\ud83d\udc15 The dog is friendly.\nLeave it in the shed.";

    /** With a depot 20 km to the south. */
    private static final String ROUND = """
            id,lat,lon,zone,address,phone,notes,quantity,cash,window,service
            depot,48.02,16.37,,Yard,,,,,,
            M\u00fcller,48.200,16.370,Altstadt,1 M\u00fchlgasse,+43 (0)1 234 5678,,2,20,-08:10,3m
            M\u00fcller,48.200,16.370,Altstadt,1 M\u00fchlgasse,,,2,20,,
            M\u00fcller,48.200,16.370,Altstadt,1 M\u00fchlgasse,,,,5,,
            Muller & Co,48.203,16.371,Altstadt,2 M\u00fchlgasse,,ARABIC,1,,,
            Mullerova,48.205,16.377,Hafen,3 Kai,,"NOTE",1,,09:30-10:00,
            <i>Novak</i>,48.202,16.379,Hafen,4 Kai,javascript:alert(1),,1,,,
            """.replace("ARABIC", ARABIC).replace("NOTE", LONG_NOTE);

    enum Screen {
        PHONE(360, 720),
        DESK(1280, 800);

        final int width;
        final int height;

        Screen(int width, int height) {
            this.width = width;
            this.height = height;
        }
    }

    @ParameterizedTest
    @EnumSource(Screen.class)
    @Retention(RetentionPolicy.RUNTIME)
    @interface OnEachScreen {}

    private Screen screen;

    private void openOn(Screen size, String stops, String flags) throws Exception {
        screen = size;
        boolean isPhone = size == Screen.PHONE;
        browser.devTools(
                "Emulation.setDeviceMetricsOverride",
                Map.of(
                        "width",
                        size.width,
                        "height",
                        size.height,
                        "deviceScaleFactor",
                        isPhone ? 2 : 1,
                        "mobile",
                        isPhone));
        browser.devTools("Emulation.setTouchEmulationEnabled", Map.of("enabled", isPhone));
        open(stops, ("--id Monday --start depot " + flags).split(" ", -1));
    }

    private void openRound(Screen size, String more) throws Exception {
        openOn(size, ROUND, "--departure 08:00 --speed 30km/h " + more);
    }

    private void openRound(Screen size) throws Exception {
        openRound(size, "--seed 1");
    }

    @AfterEach
    void forgetThePlace() throws Exception {
        browser.evaluate("localStorage.clear()");
    }

    private String shown(String selector) throws Exception {
        return browser.evaluate("document.querySelector(`" + selector + "`).innerText")
                .asText();
    }

    private boolean holds(String condition) throws Exception {
        return browser.evaluate(condition).asBoolean();
    }

    private String rowOf(String id) throws Exception {
        return "tr[data-position='"
                + browser.evaluate("positionOf[ids.indexOf('" + id + "')]").asInt() + "']";
    }

    private void screenshot(String name) throws Exception {
        browser.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))");
        browser.screenshot(Path.of("target/" + name + "-" + screen.name().toLowerCase(Locale.ROOT) + ".png"));
    }

    /** Whether a finger in its middle would meet it. */
    private boolean isOnTop(String selector) throws Exception {
        return holds(
                "((part, box = part.getBoundingClientRect()) => part.contains(document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2)))"
                        + "(document.querySelector(`" + selector + "`))");
    }

    private void tap(int x, int y) throws Exception {
        if (screen == Screen.PHONE) {
            browser.tapAt(x, y);
        } else {
            browser.clickAt(x, y);
        }
    }

    @OnEachScreen
    void theDriverGoesFromStopToStopAndKeepsThePlace(Screen size) throws Exception {
        openRound(size, "--break 20m@09:00-09:10");
        screenshot("overview");
        browser.click("#drive");
        screenshot("driver");
        assertThat(shown("#driver"))
                .containsSubsequence(
                        "Stop 2 of 5",
                        "Altstadt",
                        "M\u00fcller",
                        "08:40, 30 min late",
                        "Window by 08:10, service 3 min",
                        "1 M\u00fchlgasse",
                        "Parcel 3 of 3");
        assertThat(browser.evaluate("[...driver.querySelectorAll('a')].map((link) => link.href).join(' ')")
                        .asText())
                .isEqualTo("tel:+4312345678 https://www.google.com/maps/dir/?api=1&destination=48.200000,16.370000");
        assertThat(
                        holds(
                                "parseFloat(getComputedStyle(element('drive-name')).fontSize) >= 28 && document.documentElement.scrollWidth <= innerWidth"))
                .isTrue();

        String skipped = browser.evaluate("ids[tour[2]]").asText();
        browser.click("#done");
        browser.click("#skip");
        browser.reload();
        assertThat(shown("#drive-count")).isEqualTo("Stop 4 of 5");
        browser.click("#done");
        browser.click("#done");
        assertThat(shown("#drive-name"))
                .as("the skipped stop, before the way back")
                .isEqualTo(skipped);
        browser.click("#back");
        assertThat(shown("#done")).isEqualTo("Undo done");
        browser.click("#overview");
        assertThat(browser.evaluate("document.querySelectorAll('tr.done').length")
                        .asInt())
                .isEqualTo(3);
        browser.click("#drive");
        for (String button : List.of("#skip", "#done", "#done")) {
            browser.click(button);
        }
        assertThat(shown("#drive-count")).isEqualTo("All done");

        openOn(size, ROUND.replace("Mullerova", "Other"), "--departure 08:00 --speed 30km/h");
        assertThat(holds("progress.done.size === 0 && !progress.isDriving"))
                .as("another plan starts afresh")
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Linux; Android 15 | geo:48.200000,16.370000?q=48.200000,16.370000",
                "iPhone | https://maps.apple.com/?daddr=48.200000,16.370000"
            })
    void eachPhoneOpensItsOwnNavigationAndOneWithNoStorageKeepsThePlaceToo(String system, String link)
            throws Exception {
        openRound(Screen.PHONE);
        browser.evaluate("(Object.defineProperty(navigator, 'userAgent', { value: '" + system
                + "' }), Storage.prototype.setItem = () => { throw new Error(); }, 0)");
        browser.click("#drive");
        assertThat(browser.evaluate("navigate.getAttribute('href')").asText()).isEqualTo(link);
        browser.click("#done");
        browser.reload();
        assertThat(shown("#drive-count")).isEqualTo("Stop 3 of 5");
        browser.evaluate("history.replaceState(null, '')");
    }

    @OnEachScreen
    void eachParcelHasItsOwnValues(Screen size) throws Exception {
        openRound(size);
        assertThat(shown(rowOf("M\u00fcller") + " .details").lines().map(String::strip))
                .containsExactly(
                        "1 M\u00fchlgasse",
                        "phone: +43 (0)1 234 5678",
                        "Parcel 1 of 3 quantity: 2 cash: 20",
                        "Parcel 2 of 3 quantity: 2 cash: 20",
                        "Parcel 3 of 3 cash: 5");
    }

    @OnEachScreen
    void aPhoneNumberInArabicTextRunsLeftToRightAndDialsButMarkupDoesNothing(Screen size) throws Exception {
        openRound(size);
        String link = "document.querySelector(`" + rowOf("Muller & Co") + " a`)";
        JsonNode lefts = browser.evaluate("[0, 4, 8].map((at) => { const group = new Range(); group.setStart(" + link
                + ".firstChild, at); group.setEnd(" + link
                + ".firstChild, at + 1); return group.getBoundingClientRect().left; })");
        assertThat(lefts.valueStream().map(JsonNode::asDouble).toList())
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(browser.evaluate(link + ".href").asText()).isEqualTo("tel:0501234567");
        assertThat(shown(rowOf("<i>Novak</i>"))).contains("<i>Novak</i>", "javascript:alert(1)");
        assertThat(holds("document.querySelector(`" + rowOf("<i>Novak</i>") + " :is(a, i)`) === null"))
                .isTrue();
    }

    @OnEachScreen
    void aLateReturnAndALateFarStopAreMarkedInTheDrawing(Screen size) throws Exception {
        openOn(
                size,
                ROUND.replace(
                        "depot,48.02,16.37,,Yard,,,,,,",
                        "depot,48.201,16.374,,Yard,,,,,,\nfarm,48.02,16.37,,Farm,,,,,-08:05,"),
                "--departure 08:00 --speed 30km/h --finish-by 09:00");
        screenshot("late");
        assertThat(
                        holds(
                                "[...document.querySelectorAll('html, aside')].every((part) => part.scrollWidth <= part.clientWidth)"))
                .isTrue();
        assertThat(shown("#pointers .late")).endsWith("km, late");
        assertThat(browser.evaluate("drawn.texts.map(({ text }) => text)")
                        .valueStream()
                        .map(JsonNode::asText))
                .contains("Start, back late");
    }

    @OnEachScreen
    void aStopsCardIsWholeTakesItsTapsAndCloses(Screen size) throws Exception {
        openRound(size);
        String stop = "(ids.indexOf('Mullerova'))";
        tap(
                browser.evaluate("screenX" + stop).asInt(),
                browser.evaluate("map.getBoundingClientRect().top + screenY" + stop)
                        .asInt());
        Site.await("its card").until(() -> shown("#tip").contains("Mullerova"));
        screenshot("card");
        assertThat(shown("#tip")).contains(LONG_NOTE);
        assertThat(shown(rowOf("Mullerova"))).contains(LONG_NOTE);
        assertThat(holds("parseFloat(getComputedStyle(document.querySelector('td .details')).fontSize) >= 14"))
                .isTrue();
        assertThat(List.of(isOnTop("#zoom-in"), isOnTop("#streets"), isOnTop("#tip"), isOnTop("#close")))
                .containsOnly(true);
        assertThat(holds("card.getBoundingClientRect().top >= map.getBoundingClientRect().bottom"))
                .isEqualTo(size == Screen.PHONE);
        tap(
                browser.evaluate("card.getBoundingClientRect().left + 20").asInt(),
                browser.evaluate("card.getBoundingClientRect().top + 20").asInt());
        assertThat(browser.evaluate("ids[selectedStop]").asText()).isEqualTo("Mullerova");
        browser.click("#close");
        Site.await("no card").until(() -> holds("card.hidden"));
    }

    @OnEachScreen
    void costsAreShownInTheirTrueUnitOrInNone(Screen size) throws Exception {
        String plane = "id,x,y,zone\ndepot,0,0,\na,0,1500,A\n";
        String matrix = "--matrix " + Files.writeString(folder.resolve("metres.csv"), "0,1500\n1500,0\n");
        for (String flags : List.of(
                "--unit m",
                "--unit m --departure 08:00 --speed 30km/h",
                matrix + " --departure 08:00 --speed 30km/h")) {
            openOn(size, plane, flags);
            assertThat(shown("#cost")).as(flags).isEqualTo("3 km");
        }
        openOn(size, plane, matrix + " --departure 08:00");
        assertThat(shown("#cost")).isEqualTo("3,000");
        assertThat(browser.evaluate("warnings.textContent").asText()).contains("taken to count seconds");
    }

    @OnEachScreen
    void aSearchCountsItsMatchesAndShowsEachInTurn(Screen size) throws Exception {
        String others = IntStream.range(0, 60)
                .mapToObj(i -> "p" + i + ",48.20" + i + ",16.37" + i + ",Mitte,Ring " + i + ",,,,,,\n")
                .collect(Collectors.joining());
        openOn(size, ROUND + others, "--seed 1 --ignore window,service");
        browser.type("#find", "MULLER");
        Set<String> met = new HashSet<>();
        for (int match = 0; match < 4; match++) {
            browser.type("#find", ENTER);
            assertThat(shown("#found")).isEqualTo(match % 3 + 1 + " of 3");
            assertThat(List.of(isOnTop("#find"), isOnTop("tr[aria-current] button"), holds("isInView(selectedStop)")))
                    .containsOnly(true);
            met.add(shown("tr[aria-current] button"));
        }
        screenshot("search");
        assertThat(met).containsOnly("M\u00fcller", "Muller & Co", "Mullerova");
        browser.type("#find", "x" + ENTER);
        assertThat(shown("#found")).isEqualTo("None");
    }

    @OnEachScreen
    void timesAreRoundedAlikeAndSayWhenTheyAreTomorrow(Screen size) throws Exception {
        // The leg takes 4 h 28 min 40 s.
        openOn(
                size,
                "id,x,y,zone,latest,service\ndepot,0,0,,,\na,0,16120,A,25:42,90s\n",
                "--departure 23:00 --speed 1");
        assertThat(shown(rowOf("a")))
                .contains("03:29 next day", "1 h 47 min late", "Window by 01:42 next day, service 2 min");
        assertThat(browser.evaluate("warnings.textContent").asText()).contains("by 1 h 47 min in all");

        openOn(size, "id,x,y,zone,latest\ndepot,0,0,,\na,0,10,A,09:00\n", "--departure 08:00 --speed 1");
        assertThat(shown("#hours")).as("09:00 would be too late").contains("Leaving by 08:59 ");
    }

    @OnEachScreen
    void everySheetHasItsHeadingAndNumberAndTheFirstALegibleDrawing(Screen size) throws Exception {
        openOn(
                size,
                Files.readString(Path.of("examples/windows.csv")).replaceFirst("(?m)^depot,[\\d.]+", "depot,52.1"),
                "--departure 07:00 --speed 30km/h --sheet 1");
        browser.evaluate(
                "addEventListener('beforeprint', () => (window.onPaper = { width: map.clientWidth, sizes: drawn.texts.map((text) => text.size) }))");
        Path pdf = Path.of("target/sheets-" + size.name().toLowerCase(Locale.ROOT) + ".pdf");
        browser.printTo(pdf);
        String[] sheets = Outcome.of("pdftotext", "-layout", pdf.toString(), "-")
                .succeeded()
                .out()
                .strip()
                .split("\f", -1);
        assertThat(sheets.length).isGreaterThan(1);
        for (int sheet = 0; sheet < sheets.length; sheet++) {
            assertThat(sheets[sheet])
                    .contains("Monday", "Page " + (sheet + 1) + " of " + sheets.length)
                    .doesNotContain("--sheet", "warning");
        }
        assertThat(sheets[0]).containsPattern("Start, [\\d.]+ km");
        assertThat(browser.evaluate("warnings.textContent").asText()).contains("--sheet");
        // A pixel is 0.75 pt, and the drawing fits A4 unscaled.
        assertThat(
                        holds(
                                "onPaper.width <= 700 && onPaper.sizes.length > 50 && onPaper.sizes.every((pixels) => pixels >= 12)"))
                .isTrue();
        assertThat(holds("nearStops.every(isInView) && map.clientWidth !== onPaper.width"))
                .isTrue();
    }

    @OnEachScreen
    void zonesAreNamedAndNothingCoversAStop(Screen size) throws Exception {
        openOn(
                size,
                Files.readString(Path.of("examples/stops.csv")).replaceFirst("(?m)^depot,[\\d.]+", "depot,52.1"),
                "--seed 1");
        screenshot("zones");
        assertThat(holds(
                        "labels.length > 3 && labels.every((label) => drawn.texts.some(({ text }) => text === label))"))
                .isTrue();
        assertThat(
                        holds(
                                "!pointers[0].hidden && [...drawn.texts.map(({ box }) => box), ...[pointers[0], tools].map(boxOfElement)]"
                                        + ".every((box) => !nearStops.some((stop) => overlap(box, [screenX(stop), screenY(stop), 1, 1])))"))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "PHONE, .blocked, did not load",
        "DESK, .blocked, did not load",
        "PHONE, .closed, show a refusal",
        "DESK, .closed, show a refusal"
    })
    void aRefusalThatComesAsAPictureGetsTheAdvice(Screen size, String ending, String words) throws Exception {
        try (TileStub tiles = new TileStub()) {
            openRound(size, "--tiles " + tiles.address().replace(".png", ending));
            browser.click("#streets");
            Site.await("the advice").until(() -> shown("#streets-note").contains(words));
            assertThat(shown("#streets-note")).contains("put it on a web server");
            turnStreetsOff();
            assertThat(browser.log()).isNotEmpty();
        }
    }
}
