package org.fctsp.format.doubts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.request.RequestReader;
import org.fctsp.format.request.RequestWriter;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.testing.Outcome;
import org.fctsp.testing.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LikelyMistakesTest {
    private static Request read(String json) {
        return RequestReader.read(json.replace('\'', '"').getBytes(UTF_8), Limits.DEFAULTS);
    }

    private static List<String> ofMatrix(String rows) {
        return read("{'start':'a','stops':[{'id':'a'},{'id':'b'},{'id':'c'},{'id':'d'}],'matrix':" + rows + "}")
                .warnings();
    }

    /** The stops are named 0, 1 and so on. */
    private static List<String> ofPlaces(String fields, String first, String second, String pairs) {
        return read(Stream.of(pairs.split(" +", -1))
                        .map(pair -> "{'" + first + "':" + pair.replace(",", ",'" + second + "':") + "}")
                        .collect(Collectors.joining(",", "{" + fields + "'stops':[", "]}")))
                .warnings();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [[0,5,0,6],[5,0,0,7],[0,0,0,0],[6,7,0,0]]             | out of 'c' costs 0
            [[0,5,4,6],[5,0,3,7],[0,0,0,0],[6,7,2,0]]             | out of 'c' costs 0
            [[0,5,4,6],[0,0,3,7],[0,0,0,2],[0,0,0,0]]             | half of the matrix
            [[0,5,4,6],[5,0,0,9],[4,0,0,2],[6,9,2,0]]             | from 'b' to 'c' costs 0
            """)
    void withNoPlacesASuspectMatrixGetsOneWarning(String rows, String warning) {
        assertThat(ofMatrix(rows)).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[[0,5,5,6],[5,0,0,7],[5,0,0,7],[6,7,7,0]]",
                "[[0,5,4,6],[0,0,3,7],[0,3,0,2],[0,7,2,0]]",
                "[[0,1,null,null],[null,0,1,null],[null,null,0,1],[1,null,null,0]]"
            })
    void oneAddressAFreeReturnAndOneWayStreetsAreQuiet(String rows) {
        assertThat(ofMatrix(rows)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            48.21,16.37 16.38,48.20 48.22,16.35 48.19,16.36       | swapped
            30.04,31.23 31.24,30.05 30.06,31.22 30.05,31.25       | swapped
            40.71,-74.00 40.72,74.01 40.73,-73.99 40.70,-74.02    | sign
            48.21,16.37 0,0 48.22,16.35 48.19,16.36               | at 0,0
            48.21,16.37 4.822,16.38 48.22,16.35 48.19,16.36       | check the coordinates
            """)
    void aStrayStopIsNamedWithItsLikelyCause(String pairs, String cause) {
        assertThat(Refusal.of(() -> ofPlaces("", "lat", "lon", pairs))).contains("'1'", cause, "asGiven");
        assertThat(ofPlaces("'options':{'asGiven':true},", "lat", "lon", pairs)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "47.07,15.44 48.21,16.37 48.22,16.35 48.19,16.36",
                "-16.8,179.99 -16.81,-179.99 -16.79,179.98",
                "51.5,-0.01 51.51,0.01 51.49,0.02",
                "48.2,16.4 40.7,-74 35.7,139.7 -33.9,151.2"
            })
    void aFarDepotAndEitherMeridianAreQuiet(String pairs) {
        assertThat(ofPlaces("", "lat", "lon", pairs)).isEmpty();
    }

    @Test
    void degreesUnderXAndYAreRefusedUnlessTheMetricIsNamed() {
        String degrees = "16.371,48.208 16.382,48.211 16.355,48.197";

        assertThat(Refusal.of(() -> ofPlaces("", "x", "y", degrees))).contains("degrees");
        assertThat(ofPlaces("'metric':'EUCLIDEAN',", "x", "y", degrees)).isEmpty();
        assertThat(ofPlaces("", "x", "y", "2.5,1 12.4,8.25 44.75,20")).isEmpty();
        assertThat(ofPlaces("", "x", "y", "0.1234,0.9321 0.8765,0.0456 0.5432,0.6789"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'cluster':'S\u00fcd'},{'x':1,'y':0,'cluster':'Su\u0308d'}]          | /stops           | differ only
            'cluster':'A 1'},{'x':1,'y':0,'cluster':'a1'}]                     | /stops           | differ only
            'zone':'A'}]                                                       | /stops/0/zone    | mean 'cluster'
            'demand':1},{'x':1,'y':0,'demands':1}]                             | /stops/1/demands | mean 'demand'
            'weight':1}],'capacity':2                                          | /stops/0/weight  | mean 'demand'
            'service_time':5}]                                                 | /stops/0/service_time | mean 'service'
            'timeWindows':[[0,1]]}]                                            | /stops/0/timeWindows | mean 'windows'
            'skills':['a']}]                                                   | /stops/0/skills  | cannot keep
            'id':'a'}],'capcity':1                                             | /capcity         | mean 'capacity'
            'id':'a'}],'RoundTrip':false                                       | /RoundTrip       | mean 'roundTrip'
            'id':'a'}],'timeLimitMs':5                                         | /timeLimitMs     | move it to the options
            'id':'a'}],'vehicles':[{'speed':5}]                                | /vehicles/0/speed | move it to the request
            'id':'a'}],'vehicles':[{'max_stops':5}]                            | /vehicles/0/max_stops | cannot keep
            'id':'a'}],'start':'a','end':'a','roundTrip':false                 | /roundTrip       | leg back
            'cluster':'A'}],'precedence':[{'before':['A'],'after':[]}]         | /precedence      | empty side
            'id':'a'},{'id':'b','x':1,'y':1}],'start':'a','vehicles':[{'start':'b'}] | /start     | No vehicle starts
            """)
    void aDoubtRefusesTheRequestUnlessItIsTakenAsGiven(String rest, String path, String words) {
        String request = "{'stops':[{'x':5,'y':0," + rest;
        assertThatThrownBy(() -> read(request + "}")).isInstanceOfSatisfying(RequestException.class, fault -> {
            assertThat(fault.code()).isEqualTo(ErrorCode.INVALID_FIELD);
            assertThat(fault.path()).isEqualTo(path);
            assertThat(fault.getMessage()).contains(words);
        });
        Request given = read(request + ",'options':{'asGiven':true}}");
        assertThat(RequestReader.read(RequestWriter.write(given), Limits.DEFAULTS)
                        .options()
                        .asGiven())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'name':'Ann'",
                "'weight':3",
                "'lot':7",
                "'address':'x'",
                "'status':1",
                "'metadata':{}",
                "'serviceLevel':2"
            })
    void aFieldThatIsOnlyDataDrawsOneWarning(String field) {
        assertThat(read("{'stops':[{'id':'a','x':5,'y':0," + field + "},{'id':'b','x':6,'y':0," + field + "}]}")
                        .warnings())
                .singleElement()
                .asString()
                .contains(field.split(":", -1)[0]);
    }

    @Test
    void allTheDoubtsComeInOneErrorHoweverManyHarmlessFieldsComeFirst() {
        String harmless =
                IntStream.range(0, 2000).mapToObj(key -> "'k" + key + "':1,").collect(Collectors.joining());
        assertThat(Refusal.of(() -> read("{" + harmless + "'capcity':1,'stops':[{'x':0,'y':0,'zone':'A'}]}")))
                .contains("'capcity'", "'zone'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'id':'a'}]                                          | 1
            'id':'a','service':NaN,'demand':null}]              | 1
            'id':'a','latest':5}],'start':'a','speed':1         | 2
            'id':'a','latest':5}],'roundTrip':false,'speed':1   | 3
            'id':'a','demand':[1]}]                             | 3
            'id':'a'}],'options':{'replace':true}               | 3
            """)
    void withNoVersionItIsTheLeastThatHasEveryField(String rest, int version) {
        assertThat(read("{'stops':[{'x':5,'y':0," + rest + "}").schemaVersion()).isEqualTo(version);
    }

    @Test
    void aFieldOfALaterVersionIsRefusedWhereverTheVersionStands() {
        assertThatThrownBy(() -> read("{'stops':[{'x':5,'y':0},{'x':6,'y':0,'windows':[[0,1]]}],'schemaVersion':2}"))
                .isInstanceOfSatisfying(
                        RequestException.class,
                        fault -> assertThat(fault.path()).isEqualTo("/stops/1/windows"))
                .hasMessageContaining("set it to 3");
    }

    @Test
    void besideNullsAndDurationsAHugeCostIsACost() {
        Outcome outcome = Outcome.ofCli(
                "{\"stops\":[{},{},{}],\"matrix\":[[0,1,null],[1,0,99999],[2,2,0]],\"durations\":[[0,1,1],[1,0,1],[1,1,0]],\"start\":0}",
                "solve",
                "-",
                "--json");
        assertThat(outcome.events())
                .last()
                .satisfies(last -> assertThat(last.requireRoute().cost()).isEqualTo(100_002));
    }

    @Test
    void aTourThatNeedsAStandInFailsAndNamesIt() {
        Outcome outcome = Outcome.ofCli(
                "{\"stops\":[{},{},{}],\"matrix\":[[0,1,99999],[1,0,99999],[2,2,0]]}", "solve", "-", "--json");
        assertThat(outcome.events())
                .singleElement()
                .satisfies(last -> assertThat(last.error().message()).contains("99999", "--as-given"));
    }
}
