package org.fctsp.files.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.fctsp.testing.Browser;
import org.fctsp.testing.Outcome;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Gives each class of tests a browser, and fails a test if its page has logged anything. */
@Tag("tools")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class PageInBrowser {
    static final String ENTER = "\ue007";

    Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    void start() throws Exception {
        browser = new Browser();
    }

    @AfterAll
    void stop() {
        browser.close();
    }

    @AfterEach
    void nothingWentWrongOnThePage() throws Exception {
        assertThat(browser.log()).isEmpty();
    }

    /** Waits for the tiles that were asked for, so that none outlives its server or its test. */
    void turnStreetsOff() throws Exception {
        browser.evaluate(
                "((asked) => (toggleStreets(), Promise.allSettled(asked.map((tile) => tile.decode())).then(() => 0)))([...tiles.values()])");
    }

    /** Solves the request, and opens its page. */
    Path open(String request, String... flags) throws Exception {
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
}
