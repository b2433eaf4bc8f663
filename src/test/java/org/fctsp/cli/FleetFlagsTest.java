package org.fctsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fctsp.files.input.Input;
import org.fctsp.files.xlsx.Workbook;
import org.fctsp.format.Event;
import org.fctsp.format.Plain;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.ExitCode;

class FleetFlagsTest {
    private static final String STOPS = """
            id,lat,lon,zone,weight,van,address
            depot,48.00,16.00,,,,Yard
            n1,48.01,16.00,N,3,red,1 North Road
            n2,48.02,16.00,N,3,blue,2 North Road
            e1,48.00,16.01,E,4,blue,1 East Road
            e2,48.00,16.02,E,4,,2 East Road
            """;

    @TempDir
    Path folder;

    private String file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content).toString();
    }

    private Outcome run(String command, String... flags) throws IOException {
        return Outcome.ofCli(
                "",
                Stream.concat(Stream.of(command, file("stops.csv", STOPS), "--start", "depot"), Stream.of(flags))
                        .toArray(String[]::new));
    }

    private static Map<String, Set<String>> clustersByVehicle(Outcome outcome) {
        return outcome.succeeded().last().route().routes().stream()
                .collect(Collectors.toMap(Event.VehicleRoute::vehicle, route -> Set.copyOf(route.clusters())));
    }

    @Test
    void aCountOfVehiclesSharesTheZonesAndGetsALineEach() throws IOException {
        Outcome outcome = run(
                        "solve", "--vehicles", "3", "--capacity", "9", "--departure", "08:00", "--speed", "36km/h")
                .succeeded();

        assertThat(outcome.out())
                .contains(
                        "2 of 3 vehicles used",
                        "2 stops in 1 cluster, cost 4447.80321, load 6 of 9, 08:00:00 to 08:07:25, on time",
                        "load 8 of 9");
        assertThat(outcome.err()).contains("The column 'van' seems to name each stop's vehicle", "--keep-vehicles");
    }

    @Test
    void keptVehiclesPartTheZoneThatTheyShare() throws IOException {
        Outcome outcome = run("solve", "--keep-vehicles", "--first", "N", "--json");

        assertThat(clustersByVehicle(outcome))
                .isEqualTo(Map.of("red", Set.of("N (red)"), "blue", Set.of("N (blue)", "E")));
        assertThat(outcome.last().route().routes().get(1).clusters()).startsWith("N (blue)");
        assertThat(outcome.last().warnings()).singleElement().asString().contains("parted", "'N'");
    }

    @Test
    void aTableGivesEachVehicleItsOwnDay() throws IOException {
        String vans = file("vans.csv", """
                Van;Max weight;Departure;Finish by;Break;Fixed cost;Colour
                small;6,5;09:00;;;;red
                big;8;07:30;12:00;10m@07:30-07:31;100;
                huge;20;07:30;;;100000;
                """);

        Outcome outcome = run("solve", "--vehicles", vans, "--speed", "36km/h", "--json");

        assertThat(clustersByVehicle(outcome)).isEqualTo(Map.of("small", Set.of("N"), "big", Set.of("E")));
        List<Event.VehicleRoute> routes = outcome.last().route().routes();
        assertThat(routes).extracting(route -> route.times().begins().get(0)).containsExactly(9 * 3600.0, 7.5 * 3600);
        assertThat(routes.get(1).times().breaks()).hasSize(1);
        assertThat(outcome.last().warnings()).anyMatch(warning -> warning.contains("'Colour'"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            id,capacity/a,9/b,lots         | Line 3: Vehicle 'b': The 'capacity' is 'lots'
            id,departure/a,08:00/b,        | The vehicle 'b' has no departure
            id,departure/a,08:00/b,soon    | Line 3: Vehicle 'b': The departure has the time 'soon'
            id,finish_by/a,17:00           | Its times need a departure
            id,start/a,yard                | Vehicle 'a': No stop has the id 'yard'
            id,capacity/a,7/b,7            | The cluster 'E' needs 8, and the largest vehicle that may serve it carries 7
            id,capacity/a,20/Printed today | Line 3 of the vehicles, 'Printed today', has no capacity
            id,capacity                    | lists no vehicles
            """)
    void aBadTableIsRefusedByVehicle(String rows, String words) throws IOException {
        Outcome outcome = run("solve", "--vehicles", file("vans.csv", rows.replace('/', '\n')), "--speed", "10");

        assertThat(outcome.status()).isEqualTo(ExitCode.USAGE);
        assertThat(outcome.err()).contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --vehicles 0                                      | a whole number from 1
            --vehicles 1001                                   | FCTSP_LIMITS_MAX_VEHICLES
            --vehicles 1 --keep-vehicles                      | the stops name 2 vehicles
            --keep-vehicles --columns vehicle=                | found no stop with a vehicle
            --vehicles 2 --algorithm paper                    | does not cover vehicles
            --vehicles 2 --replan a --after n1                | --replan is for one vehicle
            --vehicles 2 -o plan.tour                         | holds one tour
            -o {vehicle}.csv                                  | is for a fleet
            """)
    void badFlagsSayWhatToDo(String flags, String words) throws IOException {
        Outcome outcome = run("solve", flags.split(" ", -1));

        assertThat(outcome.status()).isEqualTo(ExitCode.USAGE);
        assertThat(outcome.err()).contains(words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"json", "csv", "xlsx", "geojson", "gpx"})
    void everySavedPlanCanBeCheckedAndStartedFrom(String extension) throws IOException {
        String plan = folder.resolve("plan." + extension).toString();
        String[] day = {
            "--vehicles", "3", "--capacity", "9", "--departure", "08:00", "--speed", "10", "--break", "5m@08:01-08:02"
        };
        Event.Route route =
                run("solve", with(day, "--json", "-o", plan)).succeeded().last().route();

        assertThat(run("check", with(day, plan)).succeeded().out())
                .startsWith("cost: " + Plain.number(route.cost(), 12))
                .contains("load 8 of 9")
                .endsWith("feasible\n");
        Event first = run("solve", with(day, "--json", "--initial-tour", plan))
                .succeeded()
                .events()
                .get(0);
        assertThat(first.route().routes()).isEqualTo(route.routes());
        assertThat(first.warnings()).noneMatch(warning -> warning.contains("repaired"));
    }

    private static String[] with(String[] flags, String... more) {
        return Stream.concat(Stream.of(flags), Stream.of(more)).toArray(String[]::new);
    }

    @Test
    void checkNamesTheVehicleOfEachFault() throws IOException {
        Outcome outcome = run(
                "check",
                file("today.csv", "van,id\nvan-1,n1\nvan-2,n2\nvan-2,e1\nvan-2,e2\nvan-9,e2\n"),
                "--vehicles",
                "2",
                "--capacity",
                "9");

        assertThat(outcome.status()).isEqualTo(ExitCode.SOFTWARE);
        assertThat(outcome.out())
                .contains(
                        "The vehicle 'van-9' is not in the problem.",
                        "Vehicle 'van-2': The stops need 11, and the vehicle carries 9.",
                        "The cluster 'N' is shared by 'van-1' and 'van-2'.");
    }

    @Test
    void aVehiclesOwnFileHasNoOtherStopAndItsIdNamesNoFolder() throws IOException {
        String vans = file("vans.csv", "id,capacity\n../Up,6\n=1+1,8\n");

        run(
                        "solve",
                        "--vehicles",
                        vans,
                        "-o",
                        folder.resolve("for-{vehicle}.html").toString(),
                        "-o",
                        folder.resolve("all.csv").toString())
                .succeeded();

        assertThat(Files.readString(folder.resolve("for-___Up.html")))
                .contains("1 North Road")
                .doesNotContain("East Road");
        assertThat(Files.readString(folder.resolve("for-_1_1.html")))
                .contains("1 East Road")
                .doesNotContain("North Road");
        assertThat(Files.readAllLines(folder.resolve("all.csv")))
                .hasSize(9)
                .anyMatch(row -> row.startsWith("vehicle,order,id,"))
                .anyMatch(row -> row.startsWith("'=1+1,1,depot,"));
    }

    @Test
    void theExamplesAreSolvedOnTime() {
        for (String command :
                List.of("examples/fleet.json", "examples/day.csv --vehicles examples/vans.csv --speed 25km/h")) {
            Event last = Outcome.ofCli("", ("solve --json --threads 1 --max-generations 10 " + command).split(" ", -1))
                    .succeeded()
                    .last();

            assertThat(last.route().routes()).hasSizeGreaterThan(1);
            assertThat(last.route().lateness()).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"html", "csv", "xlsx", "gpx", "geojson", "json"})
    void planningAgainLeavesNoParcelInTheFileOfAVanThatIsNowUnused(String extension) throws IOException {
        String pattern = folder.resolve("for-{vehicle}." + extension).toString();
        run("solve", "--vehicles", file("vans.csv", "id,capacity\n<b>,6\nc,8\ngone,1\n"), "-o", pattern)
                .succeeded();

        Outcome again = run(
                        "solve",
                        "--vehicles",
                        file("vans.csv", "id,capacity,available\na,14,yes\n<b>,1,yes\nc,8,no\n"),
                        "-o",
                        pattern)
                .succeeded();

        for (String name : List.of("_b_", "c")) {
            String text = Workbook.asText(
                            Input.of(Files.readAllBytes(folder.resolve("for-" + name + "." + extension))), new Doubts())
                    .text();
            assertThat(text).contains("not used in this plan").doesNotContain("n1", "e1", "<h1><b>");
        }
        assertThat(again.err()).contains("'for-gone." + extension + "'; delete");
    }
}
