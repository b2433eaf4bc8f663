package org.fctsp.format.request;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fctsp.files.stops.StopFiles;
import org.fctsp.format.Event;
import org.fctsp.format.JobEvents;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.json.Envelope;
import org.fctsp.format.json.EventJson;
import org.fctsp.problem.RequestException;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solution;
import org.fctsp.solver.StopReason;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Refusal;
import org.fctsp.testing.Schemas;
import org.fctsp.worker.checkpoint.Checkpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RulesJsonTest {
    private static final Path STORED = Path.of("src/test/resources/requests/v2.json");

    private static Request read(byte[] json) {
        return RequestReader.readDraft(json, Envelope.of(json, Limits.DEFAULTS), Limits.DEFAULTS)
                .toRequest();
    }

    private static Request storedWith(String old, String replacement) throws IOException {
        assertThat(Files.readString(STORED)).contains(old);
        return read(Files.readString(STORED).replace(old, replacement).getBytes(UTF_8));
    }

    static Event finalEvent(Request request) {
        Solution best = Problems.solve(request.problem(), new Options.Builder()).best();
        return JobEvents.of(request, "id", "0:1")
                .finished(1, Event.Route.of(request.problem(), best), 0, StopReason.OPTIMAL);
    }

    @Test
    void aVersionTwoRequestOpensWholeAndSurvivesBeingWritten() throws IOException {
        Request request = StopFiles.read(STORED, Limits.DEFAULTS);
        Event last = finalEvent(request);
        assertThat(last.route().tour()).containsExactly("depot", "a", "b", "c");
        assertThat(last.route().times())
                .isEqualTo(new Event.Times(List.of(1000.0, 1020.0, 1045.0, 1062.5), 5, List.of("b"), null));
        assertThat(last.warnings()).containsExactly("The tour is late at 'b', by 5 s in all; no tour is less late.");
        byte[] written = RequestWriter.write(request);
        assertThat(Schemas.violations("request", written)).isEmpty();
        assertThat(finalEvent(read(written))).isEqualTo(last);
        assertThat(read(written).problem().rules().precedence().rules())
                .hasSize(3)
                .isEqualTo(request.problem().rules().precedence().rules());
    }

    @Test
    void aCheckpointWithTimesOpensWhole() throws IOException {
        Event last = finalEvent(StopFiles.read(STORED, Limits.DEFAULTS));
        assertThat(Schemas.violations("event", EventJson.write(last))).isEmpty();
        assertThat(EventJson.read(EventJson.write(last))).isEqualTo(last);
        assertThat(Checkpoint.read(
                                Files.readAllBytes(Path.of("src/test/resources/checkpoints/v1-final-with-times.txt")))
                        .latestEvent())
                .isEqualTo(last);
    }

    @Test
    void withNoVersionTheRulesAreKeptAndTheEventsSayWhichVersionThatTook() throws IOException {
        Request request = storedWith("\"schemaVersion\": 2,", "");
        assertThat(request.warnings()).isEmpty();
        assertThat(finalEvent(request).route())
                .isEqualTo(finalEvent(storedWith("", "")).route());
        assertThat(finalEvent(request).schemaVersion()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        "speed": 2,       | ''                          | /speed                 | Times need a speed
        "speed": 2        | "speed": 0                  | /speed                 | cost units a second
        "speed": 2        | "speed": 2, "speed": 3      | /speed                 | twice
        "earliest": 1020  | "earliest": "08:00"         | /stops/1/earliest      | 28800 for 08:00
        {"after": ["C"]}  | {"after": "C"}              | /precedence/2/after    | array
        {"after": ["C"]}  | {"after": ["D"]}            | /precedence/2/after/0  | No stop is in the cluster
        {"after": ["C"]}  | ["B", "C"]                  | /precedence/2          | a rule, such as
        """)
    void aBadRuleIsRejectedAtItsField(String old, String replacement, String path, String message) {
        assertThatThrownBy(() -> storedWith(old, replacement))
                .hasMessageContaining(message)
                .isInstanceOfSatisfying(
                        RequestException.class,
                        fault -> assertThat(fault.path()).isEqualTo(path));
    }

    @Test
    void windowsOnAnotherClockAreRefused() throws IOException {
        assertThat(Refusal.of(() -> storedWith("\"departure\": 1000", "\"departure\": 1.8e9")))
                .contains("closes before the departure");
        assertThat(Refusal.of(() -> storedWith("\"latest\": 1040", "\"latest\": 1.8e9")))
                .contains("'b' is over a year after");
        assertThat(storedWith("\"latest\": 1040", "\"latest\": 2147483647").warnings())
                .hasSize(1);
        assertThat(storedWith("\"departure\": 1000", "\"departure\": 1100").warnings())
                .singleElement()
                .asString()
                .contains("closes before the departure");
    }

    @Test
    void tooManyLabelsAreRefusedBeforeTheyAreRead() throws IOException {
        Limits limits = Limits.from(setting -> setting.endsWith("max-precedence-labels") ? "3" : null);
        assertThat(Envelope.of(Files.readAllBytes(STORED), limits).fault())
                .hasMessageContaining("FCTSP_LIMITS_MAX_PRECEDENCE_LABELS");
    }
}
