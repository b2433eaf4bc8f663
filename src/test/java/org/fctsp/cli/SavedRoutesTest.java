package org.fctsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.fctsp.files.input.Archive;
import org.fctsp.files.input.Input;
import org.fctsp.files.xlsx.Workbook;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.testing.Outcome;
import org.fctsp.testing.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedRoutesTest {
    private static final String STOPS = """
            id,lat,lon,zone,address,Order,=note
            depot,48.20,16.30,,Yard,,
            =2+2,48.22,16.30,A,"5 <Mill> Lane, rear",007,@SUM(1)
            _x0041_,48.21,16.30,A,Kirchweg 1,12,-5
            _x0041_,48.21,16.30,A,Kirchweg 1,13,+43123
            """;

    @TempDir
    Path folder;

    private Path save(String name, String... flags) {
        Path file = folder.resolve(name);
        Outcome.ofCli(
                        STOPS,
                        Stream.concat(
                                        Stream.of("solve", "-", "--start", "depot", "-o", file.toString()),
                                        Stream.of(flags))
                                .toArray(String[]::new))
                .succeeded();
        return file;
    }

    @Test
    void theCsvKeepsTheInputsOtherColumnsInRouteOrder() throws IOException {
        assertThat(Files.readAllLines(save("route.csv", "--open")))
                .map(line -> line.replaceAll("(\\d{4})\\.\\d+", "$1"))
                .containsExactly(
                        "order,id,cluster,lat,lon,leg_cost,running_cost,address,input_Order,'=note",
                        "1,depot,,48.2,16.3,0,0,Yard,,",
                        "2,_x0041_,A,48.21,16.3,1111,1111,Kirchweg 1,12,-5",
                        "2,_x0041_,A,48.21,16.3,0,1111,Kirchweg 1,13,'+43123",
                        "3,'=2+2,A,48.22,16.3,1111,2223,\"5 <Mill> Lane, rear\",007,'@SUM(1)");
    }

    @Test
    void theWorkbookHasTextAsTextAndNoFormula() throws IOException {
        Input workbook = Input.of(Files.readAllBytes(save("route.xlsx", "--open")));

        assertThat(Workbook.asText(workbook, new Doubts()).text())
                .contains("\t=2+2\t", "\t007\t@SUM(1)", "\t+43123", "\t_x0041_\t");
        try (Archive archive = workbook.openArchive()) {
            assertThat(archive.input("xl/worksheets/sheet1.xml").text())
                    .contains("<v>48.21</v>")
                    .doesNotContain("<f");
        }
    }

    @Test
    void theGpxHasTheRouteAndTheStopsWithTheirNotes() throws IOException {
        String gpx = Files.readString(save("route.gpx", "--departure", "08:00", "--speed", "10", "--service", "0s"));

        assertThat(gpx.lines().filter(line -> line.startsWith("<wpt"))).hasSize(3);
        assertThat(gpx.lines().filter(line -> line.startsWith("<rtept")))
                .hasSize(4)
                .last()
                .asString()
                .contains("depot", "at 08:07:25");
        assertThat(gpx)
                .contains(
                        "lat=\"48.22\" lon=\"16.3\"",
                        "5 &lt;Mill&gt; Lane",
                        "2 parcels; address: Kirchweg 1; parcel 1: Order: 12, =note: -5; parcel 2: Order: 13");
    }

    @ParameterizedTest
    @ValueSource(strings = {"route.csv", "route.xlsx", "route.gpx"})
    void whatIsSavedCanBeCheckedAsATour(String name) {
        assertThat(Outcome.ofCli(STOPS, "check", "-", save(name).toString(), "--start", "depot")
                        .succeeded()
                        .out())
                .contains("cost: 4447.", "feasible");
    }

    @Test
    void gpxOfAPlaneIsRefusedBeforeTheSearch() {
        Outcome outcome = Outcome.ofCli(
                Requests.SQUARE, "solve", "-", "-o", folder.resolve("route.gpx").toString());

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("GPX needs stops with lat and lon");
    }
}
