package org.fctsp.format.request;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fctsp.format.request.RulesJsonTest.finalEvent;
import static org.fctsp.format.request.StoredRequest.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.files.stops.StopFiles;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.json.Envelope;
import org.fctsp.format.json.EventJson;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shift;
import org.fctsp.problem.model.Timing;
import org.fctsp.solver.Options;
import org.fctsp.testing.Days;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Refusal;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Schemas;
import org.fctsp.worker.checkpoint.Checkpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkingDayJsonTest {
    private static final StoredRequest STORED = StoredRequest.named("v3.json");

    @Test
    void aVersionThreeRequestOpensWholeAndSurvivesBeingWritten() throws IOException {
        Request request = StopFiles.read(STORED.path(), Limits.DEFAULTS);
        Event last = finalEvent(request);

        assertThat(last.route().tour()).containsExactly("depot", "a", "b");
        assertThat(last.route().cost()).isEqualTo(407);
        assertThat(last.route().times().begins()).containsExactly(1000.0, 1020.0, 1050.0);
        assertThat(last.route().times().breaks()).containsExactly(new Event.Break("a", 1030));
        assertThat(last.route().unassigned()).extracting(Event.Unassigned::stop).containsExactly("c", "d");
        assertThat(last.warnings()).anyMatch(warning -> warning.contains("'cancelled'"));
        byte[] written = RequestWriter.write(request);
        assertThat(Schemas.violations("request", written)).isEmpty();
        assertThat(Schemas.violations("request", Files.readAllBytes(STORED.path())))
                .isEmpty();
        assertThat(finalEvent(read(written)).route()).isEqualTo(last.route());
    }

    @Property(seed = "61", tries = 200)
    void anyDayAndItsEventSurviveBeingWritten(@ForAll long seed) {
        Problem problem = Days.any(Problems.town(seed, 2 + Math.floorMod(seed, 6), 3), seed);
        Request request = Request.of(null, problem, Options.DEFAULTS);
        byte[] written = RequestWriter.write(request);
        Event last = finalEvent(request);

        assertThat(Schemas.violations("request", written)).isEmpty();
        assertThat(finalEvent(read(written)).route()).isEqualTo(last.route());
        assertThat(Schemas.violations("event", EventJson.write(last))).isEmpty();
        assertThat(EventJson.read(EventJson.write(last))).isEqualTo(last);
    }

    @Test
    void aCheckpointOfADayOpensWhole() throws IOException {
        Event stored = Checkpoint.read(
                        Files.readAllBytes(Path.of("src/test/resources/checkpoints/v1-final-with-day.txt")))
                .latestEvent();

        assertThat(stored).isEqualTo(finalEvent(StopFiles.read(STORED.path(), Limits.DEFAULTS)));
    }

    @Test
    void versionTwoRefusesTheDay() {
        assertThat(Refusal.of(() -> STORED.with("\"schemaVersion\": 3", "\"schemaVersion\": 2")))
                .contains("'windows'", "set it to 3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    [1020, 1030]]    | [1004, 1030]]                  | /stops/1/windows/1  | in order
    [1020, 1030]]    | [1030, 1020]]                  | /stops/1/windows/1/1 | 'a'
    [1020, 1030]]    | [1020]]                        | /stops/1/windows/1  | two times
    "service": 5     | "service": 5, "latest": 9      | /stops/1/windows    | 'a'
    "priority": 3    | "priority": 0                  | /stops/2/priority   | from 1
    "priority": 3    | "priority": 1.5                | /stops/2/priority   | whole
    "demand": [1, 2] | "demand": [5, 2]               | /capacity           | carries 4
    "demand": [1, 2] | "demand": [1]                  | /stops/1/demand     | 'a'
    "demand": [1, 2] | "demand": [-1, 2]              | /stops/1/demand     | 0
    {"id": "depot"}  | {"id": "depot", "optional": true} | /stops/0/optional | 'depot'
    , "latest": 1032 | ''                             | /breaks/0/latest    | latest
    "duration": 15   | "duration": -15                | /breaks/0/duration  | 0
    "fixedCost": 7   | "fixedCost": -7                | /fixedCost          | 0
    , [30, 30, 30, 30, 0]] | ]                        | /durations          | 5
    "finishBy": 1100 | "finishBy": "18:00"            | /finishBy           | seconds
    """)
    void aBadFieldIsRejectedByName(String old, String replacement, String path, String words) {
        assertThatThrownBy(() -> STORED.with(old, replacement))
                .hasMessageContaining(words)
                .isInstanceOfSatisfying(
                        RequestException.class,
                        fault -> assertThat(fault.path()).isEqualTo(path));
    }

    @Test
    void windowsAndBreaksHaveLimits() {
        String windows = IntStream.rangeClosed(0, Timing.MAX_WINDOWS)
                .mapToObj(i -> "[" + 2 * i + "," + (2 * i + 1) + "]")
                .collect(Collectors.joining(","));
        String rest = "{\"duration\": 15, \"earliest\": 1030, \"latest\": 1032}";

        assertThatThrownBy(() -> STORED.with("[1000, 1005], [1020, 1030]", windows))
                .hasMessageContaining("" + Timing.MAX_WINDOWS);
        assertThatThrownBy(() -> STORED.with(rest, (rest + ",").repeat(Shift.MAX_BREAKS) + rest))
                .hasMessageContaining("" + Shift.MAX_BREAKS);
    }

    @ParameterizedTest
    @CsvSource({"3, true, true", "3, \"TRUE\", true", "3, false, false", "3, null, false"})
    void theEnvelopeAndTheReaderAgreeOnAReplacement(int version, String value, boolean replaces) {
        byte[] json = ("{\"options\":{\"replace\":" + value + "},\"schemaVersion\":" + version + ","
                        + Requests.SQUARE.substring(1))
                .getBytes(UTF_8);
        Request request = RequestReader.read(json, Limits.DEFAULTS);
        assertThat(Envelope.of(json, Limits.DEFAULTS).replaces())
                .isEqualTo(request.options().replace())
                .isEqualTo(replaces);
        assertThat(request.warnings()).isEmpty();
    }
}
