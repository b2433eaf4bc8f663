package org.fctsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fctsp.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingTest {
    private static final String STOPS = "id,x,y,zone\n\u0441\u043a\u043b\u0430\u0434,0,0,\nb,3,4,B\n";
    private static final String DEPOT = "\u0441\u043a\u043b\u0430\u0434";

    @TempDir
    Path folder;

    private String file(String name, String text, String encoding) throws IOException {
        return Files.write(folder.resolve(name), text.getBytes(Charset.forName(encoding)))
                .toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"windows-1251", "KOI8-R", "UTF-16LE", "UTF-16BE"})
    void textThatIsNotUtf8IsRefusedUntilItsEncodingIsNamed(String encoding) throws IOException {
        String stops = file("stops.csv", STOPS, encoding);

        assertThat(Outcome.ofCli("", "solve", stops, "--json").last().error().message())
                .contains("--encoding");
        assertThat(Outcome.ofCli("", "solve", stops, "--json", "--encoding", encoding)
                        .last()
                        .requireRoute()
                        .tour())
                .contains(DEPOT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aByteOrderMarkOverrulesTheFlag(String encoding) throws IOException {
        String stops = file("stops.csv", "\ufeff" + STOPS, encoding);

        assertThat(Outcome.ofCli("", "solve", stops, "--json", "--encoding", "windows-1252")
                        .last()
                        .requireRoute()
                        .tour())
                .contains(DEPOT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plan.json", "plan.csv"})
    void aSavedPlanIsReadBackBesideStopsInAnotherEncoding(String name) throws IOException {
        String stops = file("stops.csv", STOPS, "windows-1251");
        String plan = folder.resolve(name).toString();
        Outcome.ofCli("", "solve", stops, "--encoding", "cp1251", "--output", plan)
                .succeeded();

        assertThat(Outcome.ofCli("", "check", stops, plan, "--encoding", "cp1251")
                        .succeeded()
                        .out())
                .contains("cost: 10");
    }

    @Test
    void aBenchmarkOpensWithStrayBytes() throws IOException {
        String instance = file("a.tsp", "COMMENT: Gr\u00f6tschel\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n", "ISO-8859-1");

        assertThat(Outcome.ofCli("", "solve", instance, "--json")
                        .last()
                        .requireRoute()
                        .cost())
                .isEqualTo(10);
    }

    @Test
    void anUnknownEncodingIsBadUsage() {
        Outcome outcome = Outcome.ofCli(STOPS, "solve", "-", "--encoding", "latin one");

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("--encoding is 'latin one'");
    }
}
