package org.fctsp.files.stops;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.fctsp.format.Event;
import org.fctsp.problem.Metric;
import org.fctsp.testing.Outcome;
import org.fctsp.testing.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FleetFilesTest {
    private static final String PLACES =
            "DIMENSION : 5\nEDGE_WEIGHT_TYPE : EUC_2D\nCAPACITY : 10\nNODE_COORD_SECTION\n1 0 0\n2 10 0\n3 20 0\n4 0 10\n5 0 30\n";
    private static final String CVRP =
            "TYPE : CVRP\n" + PLACES + "DEMAND_SECTION\n1 0\n2 5\n3 5\n4 5\n5 5\nDEPOT_SECTION\n 1\n -1\nEOF\n";
    private static final String CLUSTERED = "TYPE: SoftCluVRP\nVEHICLES: 3\nGVRP_SETS: 2\n" + PLACES
            + "GVRP_SET_SECTION\n1 2 4 -1\n2 3 5 -1\n DEMAND_SECTION\n1 6\n2 7\nEOF\n";
    private static final String SOLOMON = """
            T101

            VEHICLE
            NUMBER     CAPACITY
              4         20

            CUSTOMER
            CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

                0      0          0          0          0        200          0
                1     30          0          5         40         50         10
                2      0         40          5          0         45         10
            """;

    /** Places 0 and 4 are depots, on a line with the jobs between them. */
    private static final String VROOM = """
            {'vehicles':[{'id':1,'start_index':0,'end_index':0,'capacity':[2],'skills':[7] FIRST},
                         {'id':2,'start_index':4,'end_index':4,'capacity':[3] SECOND}],
             'jobs':[{'id':11,'location_index':1,'delivery':[1]},{'id':12,'location_index':2,'delivery':[1]},
                     {'id':13,'location_index':3,'delivery':[1],'skills':[7] JOB}],
             'matrices':{'car':{'durations':[[0,10,20,30,40],[10,0,10,20,30],[20,10,0,10,20],[30,20,10,0,10],[40,30,20,10,0]]}}}""";

    private static Event solve(String file, String... flags) {
        return Outcome.ofCli(
                        file,
                        Stream.concat(Stream.of("solve", "-", "--json"), Stream.of(flags))
                                .toArray(String[]::new))
                .last();
    }

    private static String vroom(String first, String second, String job) {
        return VROOM.replace("FIRST", Objects.toString(first, ""))
                .replace("SECOND", Objects.toString(second, ""))
                .replace("JOB", Objects.toString(job, ""))
                .replace('\'', '"');
    }

    @Test
    void aCvrpFileUsesAsManyVehiclesAsPay(@TempDir Path folder) throws IOException {
        Event last = solve(CVRP);
        Path solution =
                Files.writeString(folder.resolve("a.sol"), "Route #1: 1 3\nRoute #2: 2\nRoute #3: 4\nCost 134\n");

        assertThat(last.route().cost()).isEqualTo(100);
        assertThat(last.route().routes())
                .extracting(Event.VehicleRoute::load)
                .containsExactly(List.of(10.0), List.of(10.0));
        assertThat(last.warnings()).isEmpty();
        assertThat(Outcome.ofCli(CVRP, "check", "-", solution.toString())
                        .succeeded()
                        .out())
                .startsWith("cost: 134\n");
    }

    @Test
    void aLimitOnARoutesLengthIsKept() {
        Event.Route route = solve("DISTANCE : 65\nSERVICE_TIME : 4\n" + CVRP).route();

        assertThat(route.cost()).isEqualTo(120);
        assertThat(route.lateness()).isZero();
    }

    @Test
    void aClusteredFileHasItsDemandsByCluster() {
        Event last = solve(CLUSTERED);

        assertThat(last.route().cost()).isEqualTo(34 + 86);
        assertThat(last.route().routes())
                .extracting(Event.VehicleRoute::load)
                .containsExactlyInAnyOrder(List.of(6.0), List.of(7.0));
        assertThat(last.warnings()).singleElement().asString().contains("SoftCluVRP");
    }

    @Test
    void aClusteredFileNeedsNoType() {
        Event last = solve(CLUSTERED.replace("TYPE: SoftCluVRP\n", ""));

        assertThat(last.route().routes()).isEqualTo(solve(CLUSTERED).route().routes());
        assertThat(last.warnings()).isEmpty();
    }

    @Test
    void aCvrpFileKeepsTheClustersOfAGtspSection() {
        String sets = "GTSP_SET_SECTION\n1 2 4 -1\n2 3 5 -1\nEOF";

        assertThat(solve(CVRP.replace("EOF", sets)).route().routes())
                .extracting(own -> Set.copyOf(own.tour()))
                .containsExactlyInAnyOrder(Set.of("1", "2", "4"), Set.of("1", "3", "5"));
        assertThat(solve(CLUSTERED.replace("EOF", sets)).error().message()).contains("keep one");
    }

    @Test
    void solomonsWindowsAreKept() {
        Event.Route route = solve(SOLOMON).route();

        assertThat(route.cost()).isEqualTo(140);
        assertThat(route.routes()).extracting(own -> own.times().begins()).containsOnly(List.of(0.0, 40.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            CAPACITY : 10    | COMMENT : none      | no CAPACITY
            CAPACITY : 10    | CAPACITY : lots     | CAPACITY is 'LOTS'
            /5 5/DEPOT       | /DEPOT              | lacks the stop '5'
            /5 5/DEPOT       | /4 5/DEPOT          | has a demand already
            / 1/ -1          | / 1/ 2/ -1          | 2 depots
            DEPOT_SECTION    | TIME_WINDOW_SECTION | TIME_WINDOW_SECTION
            """)
    void aBadCvrpFileIsRefused(String old, String replacement, String words) {
        assertThat(solve(CVRP.replace(old.replace('/', '\n'), replacement.replace('/', '\n')))
                        .error()
                        .message())
                .contains(words);
    }

    @Test
    void aShortRowOfSolomonsIsRefusedByLine() {
        assertThat(solve(SOLOMON.replace("45         10", "45")).error().message())
                .contains("Line 12", "6 values");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                                                   |                                        | 100 | start-1 11 13 / start-2 12
            ,'costs':{'fixed':5}                   | ,'costs':{'fixed':1}                   | 106 | start-1 11 13 / start-2 12
            ,'costs':{'fixed':10,'per_hour':7200}  | ,'costs':{'per_hour':7200}             | 105 | start-1 11 13 / start-2 12
            ,'max_tasks':1                         |                                        | 120 | start-1 13 / start-2 11 12
            """)
    void vroomsVehiclesKeepTheirSkillsAndLimits(String first, String second, double cost, String routes) {
        Event.Route route = solve(vroom(first, second, null)).route();

        assertThat(route.cost()).isEqualTo(cost);
        assertThat(route.routes())
                .extracting(own -> Set.copyOf(own.tour()))
                .isEqualTo(Stream.of(routes.split(" / ", -1))
                        .map(ids -> Set.of(ids.split(" ", -1)))
                        .toList());
    }

    @Test
    void vroomsVehiclesKeepTheirShiftsAndSteps() {
        String request = vroom(
                ",'time_window':[100,900],'steps':[{'type':'start'},{'type':'job','id':13},{'type':'end'}]",
                ",'time_window':[500,900],'steps':[{'type':'job','id':11},{'type':'job','id':12}]",
                null);

        Event.Route first =
                Outcome.ofCli(request, "solve", "-", "--json").events().get(0).route();

        assertThat(first.routes())
                .extracting(own -> own.times().begins())
                .containsExactly(List.of(100.0, 130.0), List.of(500.0, 530.0, 540.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ,'profile':'bike'        |                               | several profiles
            ,'speed_factor':2        |                               | several speed factors
            ,'costs':{'per_hour':1}  |                               | per_hour
            ,'max_distance':9        |                               | max_distance
            ,'type':'slow'           | ,'service_per_type':{'slow':9} | depends on the vehicle
                                     | ,'skills':[7,8]               | skills of job '13'
            """)
    void whatAFleetCannotHonourIsRefusedByName(String second, String job, String words) {
        assertThat(solve(vroom(null, second, job)).error().message()).contains(words);
    }

    @ParameterizedTest
    @CsvSource({
        "GVRP_SET_SECTION, GTSP_SET_SECTION",
        "CLUSTER_SECTION, GTSP_SET_SECTION",
        "GVRP_SET_SECTION, CLUSTER_SECTION"
    })
    void twoListsOfClustersAreRefused(String one, String other) {
        assertThat(solve(CVRP.replace("EOF", one + "\n1 2 3 -1\n" + other + "\n1 3 4 -1\nEOF"))
                        .error()
                        .message())
                .contains("Both " + one + " and " + other);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            555.43                                   | EUCLIDEAN
            (Made up, Best value: 1039.00)           | EUCLIDEAN
            (No of trucks: 5, Optimal value: 784)    | EUC_2D
            "Made with 2.5 stops a route (2013)"     | EUC_2D
            """)
    void aDecimalBestValueShowsThatDistancesAreNotRounded(String comment, Metric metric) {
        String file = "COMMENT : " + comment
                + "\nTYPE : CVRP\nEDGE_WEIGHT_TYPE : EUC_2D\nCAPACITY : 9\nNODE_COORD_SECTION\n1 0 0\n2 1 1\nDEMAND_SECTION\n1 0\n2 1\n";

        assertThat(StopReading.read(file).problem().places().metric()).isEqualTo(metric);
    }

    @Test
    void aLimitThatTheTypeWouldDropIsRefused() {
        assertThat(Refusal.of(() -> StopReading.read("TYPE : TSP\nSALESMEN : 3\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n")))
                .contains("'SALESMEN'");
    }
}
