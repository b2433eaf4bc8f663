package org.fctsp.files.stops;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.files.columns.ReadOptions;
import org.fctsp.files.input.Input;
import org.fctsp.files.matrix.Matrices;
import org.fctsp.files.matrix.reading.MatrixContext;
import org.fctsp.files.matrix.reading.MatrixOptions;
import org.fctsp.files.tour.Tours;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.format.request.RequestReader;
import org.fctsp.format.request.RequestWriter;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Costs;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.model.Problem;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StopFilesTest {
    private static final String CLEAN = "id,lat,lon,zone\n007,52.5,13.25,Süd\nb,52.75,13.5,Süd\nc,52.125,13.75,\n";
    private static final String GTSP =
            "NAME: t\nTYPE: GTSP\nDIMENSION: 3\nGTSP_SETS: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 6 8\nGTSP_SET_SECTION\n1 1\n3 -1\n2 2 -1\nEOF\n";
    private static final String GEOJSON = """
            {"type":"FeatureCollection","features":[
             {"type":"Feature","geometry":{"type":"Point","coordinates":[13.25,52.5]},"properties":{"Name":"007","Zone":"Süd"}},
             {"type":"Feature","geometry":{"type":"Point","coordinates":[13.5,52.75,30]},"properties":{"Name":"b","Zone":"Süd"}},
             {"type":"Feature","geometry":{"type":"Point","coordinates":[13.75,52.125]},"properties":{"Name":"c","Zone":null}}]}""";

    private static RequestDraft draft(byte[] bytes) {
        return StopFiles.read(Input.of(bytes), new ReadOptions(Map.of(), null, Limits.DEFAULTS), envelope -> {});
    }

    private static Request read(String content) {
        return draft(content.getBytes(UTF_8)).toRequest();
    }

    private static String meaning(Request request) {
        return new String(RequestWriter.write(request), UTF_8);
    }

    static Stream<byte[]> theSameStops() {
        return Stream.of(
                ("\ufeff" + CLEAN).getBytes(UTF_8),
                CLEAN.getBytes(StandardCharsets.UTF_16),
                CLEAN.replace(',', '\t').replace("id", "\ufeffid").getBytes(StandardCharsets.UTF_16LE),
                CLEAN.replace("\n", "\r\n").getBytes(UTF_8),
                ("sep=;\n" + CLEAN.replace(',', ';').replace('.', ',')).getBytes(UTF_8),
                ("Stops by zone, Monday\n,,,\n" + CLEAN.replace("\n", "\n\n")).getBytes(UTF_8),
                CLEAN.replace(",", " ,\u00a0 ").replace("007", "=\"007\"").getBytes(UTF_8),
                CLEAN.replace("id,lat,lon,zone", "NAME,Latitude,LNG,Aisle").getBytes(UTF_8),
                CLEAN.replace("id,lat,lon,zone", "parcel_id,dropLat,drop_long,zone id")
                        .getBytes(UTF_8),
                GEOJSON.getBytes(UTF_8));
    }

    @ParameterizedTest
    @MethodSource("theSameStops")
    void aFileAsPeopleSaveItMeansTheSameAsACleanOne(byte[] saved) {
        assertThat(meaning(draft(saved).toRequest()))
                .isEqualTo(meaning(read(CLEAN)))
                .contains("\"id\":\"007\",\"lon\":13.25,\"lat\":52.5,\"cluster\":\"Süd\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            id,x,y~a,1,2~b,one,2                        | Line 3: x is 'one'
            id,x,y~a,1,2~a,3,4                          | Line 3: The id 'a' is used twice
            id,lat,lon~a,95,2                           | Line 2: Stop 'a': lat is 95
            id,lat,lon~a,,2                             | Line 2: The stop 'a' has no lat
            id,x,y~a,1,5,2,5                            | Line 2: The row has 5 cells
            id,x,y~a,"1,234",2                          | for decimals or for thousands
            id,x,y,zone~a,1,2,"A~b,3,4,B~c,5,6,B        | close its quote
            id,from_lat,to_lat,lon~a,1,2,3              | --columns lat=NAME
            id,breite,laenge~a,1,2                      | No coordinates were found
            // note~{"stops":[]}                        | The JSON is not valid at line 1
            TYPE: CTSP~NODE_COORD_SECTION~1 0 0         | coloured
            EDGE_WEIGHT_TYPE: EUC_3D~1 0 0 0            | 'EUC_3D' is not supported
            DIMENSION: 2~NODE_COORD_SECTION~1 0 0       | check that the file is whole
            NODE_COORD_SECTION~1 0 0~x2 1 1             | Line 3
            3~1 0 0 1~2 0 1 1                           | counts 3 stops
            """)
    void anErrorNamesTheLineTheValueOrTheFix(String content, String words) {
        assertThatThrownBy(() -> read(content.replace('~', '\n')))
                .isInstanceOf(RequestException.class)
                .hasMessageContaining(words);
    }

    @Test
    void aGuessIsSaid() {
        assertThat(read("id,x,y,zone\na,1,2,A\nb,2,2,A\nTotal,3,4,").warnings())
                .singleElement()
                .asString()
                .contains("Line 4", "total");
        assertThat(read("id,x,y,zone\na,1,2,").warnings())
                .singleElement()
                .asString()
                .contains("'zone' is empty");
        assertThat(read("id,x,y\na,1,2").warnings()).singleElement().asString().contains("No cluster column");
        assertThat(read("id,x,y,zone,area\na,1,2,3,4\nb,1,3,5,6").warnings()).isEmpty();
        assertThat(Refusal.of(() -> read("id,x,y,zone,area\na,1,2,3,4\nb,1,3,5,4")))
                .contains("'zone', 'area'");
        assertThat(read("id;x;y;zone\na;1,234;2;A").problem().places().x(0)).isEqualTo(1.234);
        assertThat(Refusal.of(() -> read("id;x;y;zone\na;1.234;2;A"))).contains("--decimal");
        assertThat(read("id;x;y;zone\na;1.234;2,5;A").problem().places().x(0)).isEqualTo(1234);
    }

    @Test
    void columnsCanBeNamed() {
        Input text = Input.of(
                CLEAN.replace("id,lat,lon,zone", "Nr,Breite,Länge,Bezirk").getBytes(UTF_8));
        assertThat(meaning(StopFiles.read(
                                text,
                                new ReadOptions(
                                        Map.of("id", "nr", "lat", "Breite", "lon", "Länge", "cluster", "Bezirk"),
                                        null,
                                        Limits.DEFAULTS),
                                envelope -> {})
                        .toRequest()))
                .isEqualTo(meaning(read(CLEAN)));
    }

    @ParameterizedTest
    @CsvSource({
        "FULL_MATRIX, 0 1 2 3 1 0 4 5 2 4 0 6 3 5 6 0",
        "UPPER_ROW, 1 2 3 4 5 6",
        "LOWER_ROW, 1 2 4 3 5 6",
        "UPPER_DIAG_ROW, 0 1 2 3 0 4 5 0 6 0",
        "LOWER_DIAG_ROW, 0 1 0 2 4 0 3 5 6 0",
        "LOWER_COL, 1 2 3 4 5 6",
        "UPPER_DIAG_COL, 0 1 0 2 4 0 3 5 6 0"
    })
    void everyLayoutGivesTheSameMatrix(String layout, String costs) {
        assertThat(meaning(read("DIMENSION: 4\nEDGE_WEIGHT_FORMAT: " + layout + "\nEDGE_WEIGHT_SECTION\n" + costs)))
                .contains("[[0,1,2,3],[1,0,4,5],[2,4,0,6],[3,5,6,0]]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0,1.5,null\n3,0,4\n5,6,0",
                "Minutes\n;c;007;b\nb;4;3;0\n007;;0;1,5\nc;0;5;6",
                "007\tb\tc\n0\t1.5\tinf\n3\t0\t4\n5\t6\t0",
                "{\"code\":\"Ok\",\"durations\":[[0,1.5,null],[3,0,4],[5,6,0]]}"
            })
    void everyMatrixFileGivesTheSameMatrix(String content) {
        assertThat(Matrices.read(
                        Input.of(content.getBytes(UTF_8)),
                        new MatrixContext(draft(CLEAN.getBytes(UTF_8)), MatrixOptions.DEFAULTS)))
                .isEqualTo(new double[][] {{0, 1.5, Costs.FORBIDDEN}, {3, 0, 4}, {5, 6, 0}});
    }

    @Property(seed = "18", tries = 100)
    void generatedStopsSurviveEachTextFormat(@ForAll long seed) {
        Problem problem = Problems.plain(seed, 2 + Math.floorMod(seed, 30));
        Coordinates places = problem.places();
        StringBuilder csv = new StringBuilder("id,x,y,cluster\n");
        StringBuilder mestria = new StringBuilder();
        for (int stop = 0; stop < problem.size(); stop++) {
            String row = (stop + 1) + " " + places.x(stop) + " " + places.y(stop) + " "
                    + (problem.stops().clusterOf(stop) + 1) + "\n";
            csv.append(row.replace(' ', ','));
            mestria.append(row);
        }
        for (StringBuilder content : List.of(csv, mestria)) {
            Problem back = read(content.toString()).problem();
            for (int stop = 0; stop < problem.size(); stop++) {
                assertThat(List.of(
                                back.places().x(stop),
                                back.places().y(stop),
                                back.stops().labelOf(stop)))
                        .isEqualTo(List.of(
                                places.x(stop),
                                places.y(stop),
                                "" + (problem.stops().clusterOf(stop) + 1)));
            }
        }
    }

    @Property(seed = "19", tries = 6000)
    void aDamagedFileIsReadOrGivesAClearError(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> samples = List.of(
                CLEAN,
                GTSP,
                GEOJSON,
                Files.readString(Path.of("src/test/resources/requests/v1.json")),
                "2\n1 0 0 1\n2 3 4 1\n",
                "DIMENSION: 2\nEDGE_WEIGHT_SECTION\n0 1\n1 0\n",
                ",007,b,c\n007,0,1,2\nb,1,0,2\nc,1,2,0\n",
                "{\"durations\":[[0,1,2],[1,0,2],[1,2,0]]}",
                "TOUR_SECTION\n1\n3\n2\n-1\n");
        StringBuilder damaged = new StringBuilder(samples.get(random.nextInt(samples.size())));
        List<String> debris = List.of(
                "",
                "",
                "\"",
                ",",
                ";",
                "\n",
                "-",
                "9999999999",
                "[",
                "}",
                "{",
                "null",
                "e",
                " ",
                ":",
                "\u0000",
                "ÿ",
                "0",
                "-1");
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(damaged.length() + 1);
            damaged.replace(
                    at,
                    random.nextInt(12) == 0 ? damaged.length() : at + random.nextInt(4),
                    debris.get(random.nextInt(debris.size())));
        }
        byte[] bytes = damaged.toString().getBytes(random.nextBoolean() ? UTF_8 : StandardCharsets.ISO_8859_1);
        List<Supplier<Object>> readers = List.of(
                () -> draft(bytes).toRequest(),
                () -> RequestReader.read(bytes, Limits.DEFAULTS),
                () -> Matrices.read(
                        Input.of(bytes), new MatrixContext(draft(CLEAN.getBytes(UTF_8)), MatrixOptions.DEFAULTS)),
                () -> Tours.read(Input.of(bytes), List.of("007", "b", "c")));
        for (Supplier<Object> reader : readers) {
            try {
                assertThat(reader.get()).isNotNull();
            } catch (RequestException fault) {
                assertThat(fault.getMessage()).endsWith(".").doesNotContain("Exception", "com.fasterxml");
            }
        }
    }
}
