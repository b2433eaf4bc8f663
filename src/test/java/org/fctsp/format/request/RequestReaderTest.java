package org.fctsp.format.request;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.TimeFormat;
import org.fctsp.format.json.Envelope;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.model.Problem;
import org.fctsp.solver.Options;
import org.fctsp.testing.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestReaderTest {
    private static Request read(String json) {
        return RequestReader.read(json.replace('\'', '"').getBytes(UTF_8), Limits.DEFAULTS);
    }

    @Property(seed = "17", tries = 200)
    void aProblemSurvivesWritingAndReading(@ForAll long seed) {
        Problem problem = Problems.any(seed, 1 + Math.floorMod(seed, 25));
        Options options =
                new Options.Builder().seed(seed).stallMs(9L).asGiven(true).build();
        Request back = RequestReader.read(
                RequestWriter.write(new Request(
                        "r",
                        problem,
                        options,
                        List.of(List.of(0)),
                        "{\"a\":1}",
                        List.of(),
                        1,
                        new TimeFormat.Seconds())),
                Limits.DEFAULTS);
        assertThat(List.of(
                        back.id(),
                        back.options(),
                        back.initialRoutes().get(0),
                        back.metadata(),
                        back.problem().shape()))
                .containsExactly("r", options, List.of(0), "{\"a\":1}", problem.shape());
        for (int from = 0; from < problem.size(); from++) {
            assertThat(back.problem().stops().labelOf(from))
                    .isEqualTo(problem.stops().labelOf(from));
            for (int to = 0; to < problem.size(); to++) {
                assertThat(back.problem().costs().cost(from, to))
                        .isEqualTo(problem.costs().cost(from, to));
            }
        }
    }

    @Test
    void takesJsonAsOtherProgramsWriteIt() {
        Request request = read(
                "\ufeff{'stops':[{'id':7,'x':'3','y':' 4.0 ','cluster':NaN},{'x':0,'y':0,'cluster':1}],'start':7,'options':{'timeLimitMs':'2000','seed':3.0}}");
        assertThat(request.problem().costs().cost(0, 1)).isEqualTo(5);
        assertThat(request.problem().stops().labelOf(0)).isEmpty();
        assertThat(List.of(request.options().timeLimitMs(), request.options().seed()))
                .containsExactly(2000L, 3L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'stops':[{'x':1,'y':2}]                                    | MALFORMED           | ``                | line 1
            {'stops':[{'x':1,'y':2}]} {}                                | MALFORMED           | ``                | one request
            [1]                                                         | MALFORMED           | ``                | not a JSON object
            {'stops':[{'x':'1f','y':2}]}                                | INVALID_FIELD       | /stops/0/x        | 1f
            {'stops':[{'x':1e999,'y':2}]}                               | INVALID_FIELD       | /stops/0/x        | Infinity
            {'stops':[{'x':1,'y':2},{'lat':1,'lon':2}]}                 | INVALID_FIELD       | /stops/1/lat      | one kind
            {'stops':[{'lat':1,'lon':2}],'metric':'EUC_2D'}             | INVALID_FIELD       | /metric           | HAVERSINE
            {'stops':[{},{}],'matrix':[[0,NaN],[1,0]]}                  | INVALID_FIELD       | /matrix/0/1       | NaN
            {'stops':[{},{}],'matrix':[[0]]}                            | INVALID_FIELD       | /matrix           | give 2
            {'stops':[{'x':1,'y':2}],'stops':[]}                        | INVALID_FIELD       | /stops            | twice
            {'stops':[{'x':1,'y':2}],'options':{'seed':1e999999999}}    | INVALID_FIELD       | /options/seed     | whole number
            {'stops':[{'x':1,'y':2}],'options':{'timeLimitMs':3600001}} | LIMIT_EXCEEDED      | /options/timeLimitMs | FCTSP_LIMITS_MAX_SOLVE_MS
            {'metadata':[],'schemaVersion':4}                           | UNSUPPORTED_VERSION | /schemaVersion    | upgrade
            """)
    void anErrorHasItsCodeItsPathAndItsCause(String json, ErrorCode code, String path, String words) {
        assertThatThrownBy(() -> read(json))
                .hasMessageContaining(words)
                .isInstanceOfSatisfying(
                        RequestException.class,
                        fault -> assertThat(fault.code() + " " + fault.path()).isEqualTo(code + " " + path));
    }

    @Test
    void limitsAreJudgedOnTheEnvelopeWhichStillKnowsTheId() {
        Limits small = Limits.from(Map.of("fctsp.limits.max-stops", "2")::get);
        for (String excess : List.of(
                "\"stops\":[{},{},{}]",
                "\"junk\":" + "[".repeat(40) + "]".repeat(40),
                "\"metadata\":{\"a\":\"" + "x".repeat(5000) + "\"}")) {
            Envelope envelope = Envelope.of(("{\"id\":\"big\"," + excess + "}").getBytes(UTF_8), small);
            assertThat(envelope.id()).isEqualTo("big");
            assertThat(envelope.fault().code()).isEqualTo(ErrorCode.LIMIT_EXCEEDED);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'stops':[{},{}],'matrix':[[0,0],[0,0]]}                                      | Every cost
            {'stops':[{'id':'a','name':'Ann','x':1,'y':2}]}                               | 'name' of a stop is unknown
            {'stops':[{'x':1,'y':2},{'x':1,'y':3}],'initialTour':[1]}                     | repaired
            """)
    void whatLeavesThePlanRightDrawsOneWarning(String json, String words) {
        assertThat(read(json).warnings()).singleElement().asString().contains(words);
    }
}
