package org.fctsp.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fctsp.format.json.RequestReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The checks run on JSON requests, which are never repaired. */
class LikelyMistakesTest {
    private static Request read(String json) {
        return RequestReader.readRequest(json.replace('\'', '"').getBytes(UTF_8), Limits.DEFAULTS);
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
    void aSuspectMatrixGetsOneWarning(String rows, String warning) {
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
            48.21,16.37 4.822,16.38 48.22,16.35 48.19,16.36       | check the coordinates
            """)
    void aStrayStopIsNamedWithItsLikelyCause(String pairs, String cause) {
        assertThat(ofPlaces("", "lat", "lon", pairs)).singleElement().asString().contains("'1'", cause);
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
    void degreesUnderXAndYAreWarnedOfUnlessTheMetricIsNamed() {
        String degrees = "16.371,48.208 16.382,48.211 16.355,48.197";

        assertThat(ofPlaces("", "x", "y", degrees)).singleElement().asString().contains("degrees");
        assertThat(ofPlaces("'metric':'EUCLIDEAN',", "x", "y", degrees)).isEmpty();
        assertThat(ofPlaces("", "x", "y", "2.5,1 12.4,8.25 44.75,20")).isEmpty();
        assertThat(ofPlaces("", "x", "y", "0.1234,0.9321 0.8765,0.0456 0.5432,0.6789"))
                .isEmpty();
    }

    @Test
    void labelsThatLookTheSameStayApartWithAWarning() {
        Request request = read("{'stops':[{'x':0,'y':0,'cluster':'S\u00fcd'},{'x':1,'y':0,'cluster':'Su\u0308d'}]}");

        assertThat(request.problem().stops().clusterCount()).isEqualTo(2);
        assertThat(request.warnings()).singleElement().asString().contains("kept apart");
    }
}
