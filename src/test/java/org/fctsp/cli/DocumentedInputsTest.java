package org.fctsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.fctsp.format.Event;
import org.fctsp.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Cases of docs/files.md and docs/contract.md, each from a file to its final event. Quotes are single, to read well. */
class DocumentedInputsTest {
    private static final String STOPS = "id,x,y,zone\na,0,0,A\nb,3,4,B\n";
    private static final String PAIR = "'stops':[{'x':0,'y':0},{'x':3,'y':4}]";
    private static final String VAN = "'vehicles':[{'id':1,'start_index':0}]";

    @TempDir
    Path folder;

    private static Event solve(String input, String... flags) {
        return Outcome.ofCli(
                        input.replace('\'', '"'),
                        Stream.concat(Stream.of("solve", "-", "--json"), Stream.of(flags))
                                .toArray(String[]::new))
                .last();
    }

    private Event solveWithMatrix(String matrix, String... flags) throws IOException {
        Path file = Files.writeString(
                folder.resolve("matrix"), matrix.replace('\'', '"').replace(';', '\n'));
        return solve(
                STOPS,
                Stream.concat(Stream.of("--matrix", file.toString(), "--start", "a", "--open"), Stream.of(flags))
                        .toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [[0,7],[9,0]]                                                                   | 7
            from,to,cost;0,1,7;1,0,9                                                        | 7
            from,to,cost;2,1,9;1,2,7                                                        | 7
            origin_no,origin_id,destination_no,destination_id,cost;8,a,9,b,7;9,b,8,a,9      | 7
            [{'destination_index':1,'duration':{'seconds':7,'nanos':500000000}},{'origin_index':1,'duration':'9s'}] | 7.5
            [{'destinationIndex':1,'condition':'ROUTE_EXISTS'},{'originIndex':1,'duration':'9s'}] | 0
            """)
    void aMatrixGivesTheLegItsCost(String matrix, double cost) throws IOException {
        assertThat(solveWithMatrix(matrix).requireRoute().cost()).isEqualTo(cost);
    }

    @ParameterizedTest
    @CsvSource({"s, 2", "h, 7200"})
    void aUnitOfTimeNeedsNoSpeed(String unit, double seconds) throws IOException {
        assertThat(solveWithMatrix("0,2;2,0", "--unit", unit, "--service", "0s")
                        .route()
                        .times()
                        .begins())
                .containsExactly(0.0, seconds);
    }

    @Test
    void aCostThatTheReplyLacksIsRefused() throws IOException {
        assertThat(solveWithMatrix("{'code':'Ok','durations':[[0,1],[1,0]]}", "--cost", "distance")
                        .error()
                        .message())
                .contains("has no distances");
    }

    @Test
    void mapFilesGiveTheirOwnIdsAndFields() {
        String point = "'type':'Feature','properties':{},'geometry':{'type':'Point','coordinates':[8,50]}";
        Event geoJson = solve("{'type':'FeatureCollection','features':[{'id':'p7'," + point + "}]}");
        Event kml = solve(
                "<kml><Placemark><name>p8</name><ExtendedData><SchemaData><SimpleData name='zone'>N</SimpleData>"
                        + "</SchemaData></ExtendedData><Point><coordinates>8,50</coordinates></Point></Placemark></kml>");

        assertThat(geoJson.requireRoute().tour()).containsExactly("p7");
        assertThat(kml.requireRoute().clusters()).containsExactly("N");
    }

    static Stream<Arguments> refused() {
        return Stream.of(
                Arguments.of("at most 1000 characters", "{'id':'" + "x".repeat(1001) + "'," + PAIR + "}"),
                Arguments.of(
                        "nested more than 32",
                        "{'metadata':" + "{'a':".repeat(40) + "1" + "}".repeat(40) + "," + PAIR + "}"),
                Arguments.of(
                        "EPSG:3857",
                        "{'type':'FeatureCollection','crs':{'properties':{'name':'EPSG:3857'}},'features':[]}"),
                Arguments.of(
                        "no waypoints and no route", "<gpx><trk><trkseg><trkpt lat='1' lon='1'/></trkseg></trk></gpx>"),
                Arguments.of("no placemark with a point", "<kml><Document/></kml>"),
                Arguments.of("not GPX or KML", "<?xml version='1.0'?><html/>"),
                Arguments.of(
                        "the durations too",
                        "{" + VAN
                                + ",'matrices':{'car':{'costs':[[0,2],[2,0]]}},'jobs':[{'id':1,'location_index':1,'service':5}]}"));
    }

    @ParameterizedTest
    @MethodSource("refused")
    void whatCannotBeHonouredIsRefusedByName(String words, String input) {
        Event last = solve(input);

        assertThat(last.status()).isEqualTo(Event.Status.REJECTED);
        assertThat(last.error().message()).contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'schemaVersion':2,'departure':5              | the departure and the speed are ignored
            'metric':'MANHATTAN','matrix':[[0,1],[1,0]]  | The metric is ignored
            """)
    void aFieldThatHasNoEffectIsAWarning(String fields, String words) {
        assertThat(solve("{" + fields + "," + PAIR + "}").warnings()).anyMatch(warning -> warning.contains(words));
    }
}
