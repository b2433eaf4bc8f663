package org.fctsp.format.request;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.json.Envelope;
import org.fctsp.problem.NamedCosts;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.model.Problem;
import org.fctsp.solver.Options;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Schemas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NamedCostsJsonTest {
    private static Request read(String fields) {
        return RequestReader.read(("{" + fields + "}").replace('\'', '"').getBytes(UTF_8), Limits.DEFAULTS);
    }

    @Test
    void aStoredRequestOpensWholeAndIsWrittenAsItCame() throws IOException {
        byte[] stored = Files.readAllBytes(Path.of("src/test/resources/requests/v3-named-costs.json"));
        byte[] written = RequestWriter.write(RequestReader.read(stored, Limits.DEFAULTS));
        for (byte[] json : List.of(stored, written)) {
            Request request = RequestReader.read(json, Limits.DEFAULTS);
            assertThat(Schemas.violations("request", json)).isEmpty();
            assertThat(request.problem().costs())
                    .isEqualTo(new NamedCosts(
                            "hall-3", NamedCosts.Minimize.DISTANCE, List.of("dock", "A-01", "7"), false));
            assertThat(request.options().replace()).isTrue();
            assertThat(request.warnings()).isEmpty();
            assertThat(Envelope.of(json, Limits.DEFAULTS).costSource()).isEqualTo("hall-3");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../secret",
                "a/b",
                "a\\\\b",
                "..",
                ".hidden",
                "a..b",
                "http://user:word@host/m",
                "a%2fb",
                "a?b",
                "",
                "C:m"
            })
    void aSourceIsANameAndNeverAPath(String source) {
        assertThatThrownBy(() -> read("'schemaVersion':3,'stops':[{}],'costs':{'source':'" + source + "'}"))
                .isInstanceOfSatisfying(
                        RequestException.class,
                        fault -> assertThat(fault.path()).isEqualTo("/costs/source"))
                .hasMessageNotContaining("word");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'costs':{} | /costs/source",
                "'costs':'van' | /costs",
                "'costs':{'source':'van','minimize':'fuel'} | /costs/minimize",
                "'costs':{'source':'van'},'costs':{'source':'bus'} | /costs",
                "'costs':{'source':'van'},'matrix':[[0]] | /costs",
                "'costs':{'source':'van'},'durations':[[0]] | /costs"
            })
    void aFaultIsNamed(String fields, String path) {
        assertThatThrownBy(() -> read("'schemaVersion':3,'stops':[{}]," + fields))
                .isInstanceOfSatisfying(
                        RequestException.class,
                        fault -> assertThat(fault.path()).isEqualTo(path));
    }

    @Test
    void whatHasNoEffectIsWarnedOf() {
        assertThat(read("'schemaVersion':3,'stops':[{'x':0,'y':0,'location':'A'}]")
                        .warnings())
                .singleElement()
                .asString()
                .contains("locations are ignored");
    }

    @Test
    void theEngineRefusesCostsThatWereNotFetched() {
        Problem named = read("'schemaVersion':3,'stops':[{'x':0,'y':0}],'costs':{'source':'van'}")
                .problem();
        assertThatThrownBy(() -> Problems.solve(named, new Options.Builder()))
                .hasMessageContaining("have not been fetched");
    }
}
