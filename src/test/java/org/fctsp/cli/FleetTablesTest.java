package org.fctsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fctsp.format.Event;
import org.fctsp.testing.Outcome;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as people keep them. A slash ends a row. The depot is at 0,0, and a, b and c are 5, 10 and 15 from it on one line. */
class FleetTablesTest {
    @TempDir
    Path folder;

    /** The cells are those of a, b and c. */
    private static String stops(String headings, String cells) {
        String[] rows = cells.split("/", -1);
        return "id;x;y;zone;" + headings + "/depot;0;0/a;3;4;;" + rows[0] + "/b;6;8;;" + rows[1] + "/c;9;12;;"
                + rows[2];
    }

    private Event solve(String stops, @Nullable String vehicles, String flags) throws IOException {
        String fleet = vehicles == null
                ? ""
                : " --vehicles " + Files.writeString(folder.resolve("vans.csv"), vehicles.replace('/', '\n'));
        return Outcome.ofCli(stops.replace('/', '\n'), ("solve - --json " + flags + fleet).split(" +", -1))
                .last();
    }

    /** Such as "v:a w:bc". */
    private static String shares(Event last) {
        return last.requireRoute().routes().stream()
                .map(route -> route.vehicle() + ":"
                        + route.tour().stream()
                                .filter(stop -> stop.length() == 1)
                                .sorted()
                                .collect(Collectors.joining()))
                .sorted()
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            weight             | 400/500/500              | id,capacity/v,400/w,1000/,1400
            weight             | 400/500/500              | id,capacity/v,400/w,1000/Grand total:,1400
            order_weight       | 400/500/500              | vehicle_id,vehicle_capacity/v,400/w,1000
            Weight (t)         | 0,4/0,5/0,5              | id,Max weight (kg)/v,400/w,1000
            weight             | 400 kg/0,5 t/500000 g    | id,payload/v,0.4 t/w,1000 kg
            Gewicht            | 400/500/500              | Fahrzeug;Nutzlast/v;400/w;1.000,0
            quantit\u00e9[kg]  | 400/500/500              | id;nom v\u00e9hicule;capacit\u00e9[kg]/v;Fourgon;400/w;Camion;1000
            weight;volume      | 400;9/500;9/500;9        | id,capacity (kg)/v,400/w,1000
            weight;weight unit | 400;kg/500;kg/500;kg     | id,max_weight,max_volume/v,400,1/w,1000,1
            weight             | 400/500/500              | Truck,Available,Weight/v,TRUE,400/big,FALSE,2000/w,TRUE,1000
            weight             | 400/500/500              | id,status,capacity/v,active,400/big,In repair,2000/w,,1000
            weight             | 400/500/500              | id,capacity,count/v,400,1/big,2000,0/w,1000,1
            weight             | 400/500/500              | id,capacity,year,plate,phone/v,400,2019,B-X 1,0301234/w,1000,2021,B-X 2,0301235
            weight_kg          | 400/500/500              | id,capacity/,(tonnes)/v,0.4/w,1
            weight             | 400/500/500              | id,start,capacity/v,DEPOT,\uff14\uff10\uff10/w,Depot,1000/```
            weight             | 400/500/500              | id;capacity;fixed_cost/v;400;0,5/w;1.000;0
            Skills             | fridge/lift/Lift, crane   | id,skills/v,fridge/w,crane;lift
            """)
    void eachWayOfStatingTheFleetGivesOnePlan(String headings, String cells, String vehicles) throws IOException {
        assertThat(shares(solve(stops(headings, cells), vehicles, "--start depot")))
                .isEqualTo("v:a w:bc");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            weight            | 1/1/1                          | id,capacity,max_stops/v,9,2      | 'max_stops'     | --ignore max_stops
            weight            | 1/1/1                          | id,capacity,LAT,LNG/v,9,0.5,0.5  | 'LAT'           | --ignore lat,lng
            weight            | 1/1/1                          | id,capacity,height/v,9,3         | 'height'        | --ignore height
            weight            | 1/1/1                          | id,capacity,status/v,9,blue      | 'blue'          | --ignore status
            weight            | 1/1/1                          | id,capacity,Fixed cost (\u20ac)/v,9,50 | unit of its own | --as-given
            weight;type       | 1;Delivery/1;Pickup/1;Delivery | id,capacity/v,9                  | has pickups     | --ignore type
            weight;pickup_kg  | 1;/1;4/1;                      | id,capacity/v,9                  | has pickups     | --ignore pickup_kg
            Weight (t)        | 0,1/0,1/0,1                    | id,capacity/v,1200               | are in t        | --as-given
            load              | 1 kg/1 kg/1 kg                 | id,capacity/v,9 m3               | --columns demand | --columns demand=load --as-given
            weight            | 1.250/480/1.100                | id,capacity/v,3000               | '1.250'         | --decimal comma
            skills            | fridge//                       | id/v                             | have none       | --ignore skills
            van               | v/w/v                          | id/v/w                           | --keep-vehicles | --keep-vehicles
            optional          | yes/maybe/no                   | id/v                             | 'maybe'         | --ignore optional
            """)
    void aRuleThatCannotBeKeptIsRefusedByNameAndOneFlagGoesOn(
            String headings, String cells, String vehicles, String words, String flag) throws IOException {
        assertThat(solve(stops(headings, cells), vehicles, "--start depot")
                        .error()
                        .message())
                .contains(words);
        assertThat(solve(stops(headings, cells), vehicles, "--start depot " + flag)
                        .status())
                .isEqualTo(Event.Status.COMPLETED);
    }

    @Test
    void theCoordinatesShowTheDecimalMarkOfBothTables() throws IOException {
        String stops = "id;lat;lon;weight/depot;48,0001;16,0001/a;48,0101;16,0001;1.250/b;48,0201;16,0001;480";

        assertThat(solve(stops, "id;capacity/v;1.800", "--start depot")
                        .requireRoute()
                        .routes()
                        .get(0)
                        .load())
                .containsExactly(1730.0);
    }

    @Test
    void aRowMayBeATypeOfVehicle() throws IOException {
        Event last = solve(stops("demand", "5/5/5"), "ID,CAPACITY,AMOUNT/small,5,3", "--start depot");

        assertThat(last.requireRoute().routes())
                .map(Event.VehicleRoute::vehicle)
                .containsExactly("small-1", "small-2", "small-3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id,vehicle_start,vehicle_end/v,08:00,17:00                       | 28800 |
            id,shift/v,8-17                                                  | 28800 |
            id,departure,finish_by/v,0800,1700                               | 28800 |
            Fahrzeug;Schichtbeginn;Schichtende/v;8.00 Uhr;17.00 Uhr          | 28800 |
            id,shift_start,break_start,break_end/v,08:00,08:10,08:40         | 28800 | 29400
            id,shift_start,break/v,08:00,08:10-08:40                         | 28800 | 29400
            id,start time,break_from,break_to,break_min/v,08:00,08:10,08:40,30 | 28800 | 29400
            id,shift_start/v,24.12.2026 08:00                                | 1798099200 |
            """)
    void aShiftAndABreakAreReadUnderTheirUsualHeadings(String vehicles, double departure, @Nullable Double rest)
            throws IOException {
        Event.Times times = solve(stops("note", "//"), vehicles, "--start depot --speed 0.01")
                .requireRoute()
                .routes()
                .get(0)
                .times();

        assertThat(times.begins().get(0)).isEqualTo(departure);
        assertThat(times.lateness()).isZero();
        assertThat(Objects.requireNonNullElse(times.breaks(), List.<Event.Break>of()))
                .map(Event.Break::time)
                .containsExactlyElementsOf(Stream.ofNullable(rest).toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"v,22:00,00:30/w,01:00,05:00", "w,01:00,05:00/v,22:00,00:30"})
    void aDepartureInTheSmallHoursIsInTheSameNight(String rows) throws IOException {
        Event last = solve(
                stops("window", "22:00-23:00/01:30-03:00/02:00-04:00"),
                "id,shift_start,shift_end/" + rows,
                "--start depot --speed 1");

        assertThat(shares(last)).isEqualTo("v:a w:bc");
        assertThat(last.route().routes())
                .anyMatch(route -> route.times().begins().get(0) == 25 * 3600);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type  | depot    | id,assigned_depot/v,depot
            note  |          | id,origin,available/v,depot,yes/w,south,no
            """)
    void aDepotWithNoVehicleIsNoCustomer(String heading, @Nullable String cell, String vehicles) throws IOException {
        Event last = solve(stops(heading, "//") + "/south;0;-50;;" + Objects.toString(cell, ""), vehicles, "");

        assertThat(last.requireRoute().cost()).isEqualTo(30);
        assertThat(last.warnings()).anyMatch(warning -> warning.contains("'south', so it is left out"));
    }

    @Test
    void aFleetThatWouldServeItsDepotIsRefused() throws IOException {
        assertThat(solve(stops("note", "//"), "id/v", "").error().message()).contains("'depot'", "--start");
    }

    @Test
    void eachDepotHasItsOwnZonesAndItsOwnStops() throws IOException {
        String stops = "id,x,y,zone,depot/north,0,0/south,0,9/a,0,8,A,north/b,0,1,A,south";

        Event last = solve(stops, "id,start/v,north/w,south", "");

        assertThat(shares(last)).isEqualTo("v:a w:b");
        assertThat(last.route().routes().get(0).clusters()).containsExactly("A (north)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            priority                 | 1;Low/1;Critical/1;High   | b
            Priority (1 = highest)   | 1;3/1;2/1;1               | c
            priority                 | 1;0/1;0/1;1               | c
            priority                 | 1;1/1;7/1;                | b
            optional                 | 1;yes/1;/1;nein           | c
            required                 | 1;/1;x/1;                 | b
            """)
    void whenOneStopFitsItIsTheOneThatTheTableSays(String heading, String cells, String served) throws IOException {
        Event last = solve(stops("pallets;" + heading, cells), null, "--start depot --capacity 1 --optional");

        assertThat(last.requireRoute().tour()).containsExactly("depot", served);
    }

    @Test
    void planningAgainKeepsEachParcelOnTheVanThatHasIt() throws IOException {
        Path morning = Files.writeString(folder.resolve("morning.csv"), "vehicle,id\nv,a\nv,c\nw,b\n");

        Event last = solve(
                stops("note", "//"),
                "id,start,end/v,a,depot/w,depot,depot",
                "--keep-vehicles --initial-tour " + morning);

        assertThat(shares(last)).isEqualTo("v:ac w:b");
    }
}
