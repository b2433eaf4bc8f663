package org.fctsp.files.stops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Objects;
import java.util.stream.Stream;
import org.fctsp.format.Event;
import org.fctsp.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VroomStopsTest {
    /** The best tour from row 3 and back is 10, 11, 12, and costs 40. */
    private static final String REQUEST = """
            {'vehicles':[{'id':1,'start_index':3,'end_index':3 VEHICLE}],
             'jobs':[{'id':12,'location_index':0 JOB},{'id':11,'location_index':1},{'id':10,'location_index':2}],
             'matrices':{'car':{'durations':[[0,20,20,10],[10,0,20,20],[20,10,0,20],[20,20,10,0]]}} MORE}""";

    private static String request(String vehicle, String job, String more) {
        return REQUEST.replace("VEHICLE", Objects.toString(vehicle, ""))
                .replace("JOB", Objects.toString(job, ""))
                .replace("MORE", Objects.toString(more, ""));
    }

    private static Event solve(String request, String... flags) {
        return Outcome.ofCli(
                        request.replace('\'', '"'),
                        Stream.concat(Stream.of("solve", "-", "--json"), Stream.of(flags))
                                .toArray(String[]::new))
                .last();
    }

    @Test
    void aRoundTripUsesEachPlacesOwnRow() {
        Event last = solve(request("", "", ""));

        assertThat(last.route().tour()).containsExactly("start", "10", "11", "12");
        assertThat(last.route().cost()).isEqualTo(40);
        assertThat(last.warnings()).isEmpty();
    }

    @Test
    void aMissingEndOrStartMakesAnOpenPath() {
        assertThat(solve(request("", "", "").replace(",'end_index':3", ""))
                        .route()
                        .cost())
                .isEqualTo(30);
        assertThat(solve(request("", "", "").replace(",'start_index':3", ""))
                        .route()
                        .tour())
                .containsExactly("10", "11", "12", "end");
    }

    @Test
    void windowsSetupServiceAndSpeedAreHonoured() {
        Event.Route route = solve(request(
                        ",'type':'van','speed_factor':2,'time_window':[100,1000]",
                        ",'time_windows':[[0,110]],'setup':7,'service':1,'service_per_type':{'van':30}",
                        ""))
                .route();

        assertThat(route.tour().get(1)).isEqualTo("12");
        assertThat(route.times().begins().subList(0, 3)).containsExactly(100.0, 110.0, 157.0);
        assertThat(route.lateness()).isZero();
    }

    @Test
    void theEndOfTheShiftHoldsWithOrWithoutAnEnd() {
        String request = request(",'time_window':[0,32]", ",'service':5", "");

        assertThat(solve(request).route().lateness()).isEqualTo(13);
        assertThat(solve(request.replace(",'end_index':3", "")).route().lateness())
                .isEqualTo(3);
    }

    @Test
    void placesHaveTheLongitudeFirst() {
        Event last = solve(
                "{'vehicles':[{'id':1,'start':[10,60]}],'jobs':[{'id':1,'location':[10.1,60],'service':60}]}",
                "--speed",
                "10");

        assertThat(last.route().cost()).isCloseTo(5560, within(1.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ,'capacity':[2]           | ,'delivery':[3]              |                    | carries 2
            ,'breaks':[{'id':1}]      |                              |                    | breaks
            ,'max_tasks':2            |                              |                    | max_tasks
            ,'max_travel_time':900    |                              |                    | max_travel_time
            ,'costs':{'per_km':3}     |                              |                    | per_km
            },{'id':2                 |                              |                    | /vehicles/1/start
            ,'profile':'bike'         |                              |                    | /matrices/bike
            ,'skills':[1]             | ,'skills':[2]                |                    | skills of job '12'
                                      | ,'time_windows':[[5,9],[0,6]]|                    | in order
                                      | ,'service':'long'            |                    | /jobs/0/service
                                      |                              | ,'shipments':[{}]  | shipments
            """)
    void whatCannotBeHonouredIsRefusedByName(String vehicle, String job, String more, String name) {
        assertThat(solve(request(vehicle, job, more)).error().message()).contains(name);
    }

    @Test
    void whatCannotChangeTheTourIsAWarning() {
        Event last = solve(request(",'max_tasks':3", ",'priority':5", ""));

        assertThat(last.route().cost()).isEqualTo(40);
        assertThat(String.join(" ", last.warnings())).contains("'max_tasks'", "'priority'");
    }

    @Test
    void aJobTakesItsNextWindowAndTheDriverRests() {
        Event.Route route = solve(request(
                        ",'breaks':[{'id':1,'service':100,'time_windows':[[5,15]]}]",
                        ",'time_windows':[[0,1],[200,300]]",
                        ""))
                .route();

        assertThat(route.times().begins()).containsExactly(0.0, 110.0, 120.0, 200.0);
        assertThat(route.times().breaks()).containsExactly(new Event.Break("start", 5));
        assertThat(route.lateness()).isZero();
    }

    @Test
    void costsAreMinimisedAndDurationsKeepTheClock() {
        Event.Route route = solve(request("", ",'service':1", "")
                        .replace("'durations'", "'costs':[[0,1,9,9],[9,0,1,9],[9,9,0,1],[1,9,9,0]],'durations'"))
                .route();

        assertThat(route.cost()).isEqualTo(4);
        assertThat(route.times().begins()).containsExactly(0.0, 20.0, 41.0, 61.0);
    }

    @Test
    void withOptionalJobsPriorityOutranksTheirNumber() {
        String twoFit = request(",'capacity':[2]", ",'delivery':[2]", "")
                .replace("'id':11", "'id':11,'delivery':[1]")
                .replace("'id':10", "'id':10,'delivery':[1]");

        assertThat(solve(twoFit, "--optional").route().tour()).containsExactly("start", "10", "11");
        assertThat(solve(twoFit.replace("'id':12", "'id':12,'priority':1"), "--optional")
                        .route()
                        .tour())
                .containsExactly("start", "12");
    }

    @Test
    void aLateAnswerNamesTheFlagThatLeavesJobsOut() {
        String request = request(",'time_window':[0,20]", "", "").replace('\'', '"');

        assertThat(Outcome.ofCli(request, "solve", "-").succeeded().err()).contains("--optional");
    }

    @Test
    void deliveriesAndPickupsThatMayOverfillTheVanAreRefused() {
        String request = request(",'capacity':[3]", ",'delivery':[3]", "").replace("'id':11", "'id':11,'pickup':[1]");

        assertThat(solve(request).error().message()).contains("deliveries and pickups together");
    }

    /** Jobs 12 and 13 are at one place, with a setup of 100 each. */
    private static String sharingAPlace(String twelve, String thirteen) {
        return request(
                "",
                ",'setup':100,'service':5" + twelve + "},{'id':13,'location_index':0,'setup':100,'service':5"
                        + thirteen,
                "");
    }

    @Test
    void aSetupIsChargedOnceForEachVisitToAPlace() {
        Event once = solve(sharingAPlace("", ",'time_windows':[[0,500]]"));
        assertThat(once.route().tour()).containsExactly("start", "10", "11", "13", "12");
        assertThat(once.route().times().begins()).containsExactly(0.0, 10.0, 20.0, 30.0, 135.0);
        assertThat(once.route().cost()).isEqualTo(40);
        assertThat(once.warnings()).isEmpty();

        assertThat(solve(sharingAPlace("", ",'time_windows':[[400,500]]")).warnings())
                .singleElement()
                .asString()
                .contains("'12'", "open before it");

        // Job 11 must come between them, so the vehicle sets up twice.
        Event.Route twice = solve(sharingAPlace(",'time_windows':[[0,30]]", ",'time_windows':[[200,900]]")
                        .replace("'id':11", "'id':11,'time_windows':[[130,160]]"))
                .route();
        assertThat(twice.tour()).containsSubsequence("12", "11", "13");
        assertThat(twice.times().begins().get(twice.tour().indexOf("13"))).isEqualTo(300);
        assertThat(twice.lateness()).isZero();
    }

    @Test
    void aJobAtTheStartNeedsNoSetupAndWithNoMatrixAPlacesJobsStayTogether() {
        Event.Route atStart = solve(
                        request("", "},{'id':13,'location_index':3,'setup':100,'time_windows':[[0,100]]", "")
                                .replace("[[0,100]]", "[[-100,0]]"))
                .route();
        assertThat(atStart.times().begins()).containsExactly(0.0, 0.0, 10.0, 20.0, 30.0);
        Event straight = solve(
                "{'vehicles':[{'id':1,'start':[10,60]}],'jobs':[{'id':1,'location':[10.1,60],'setup':60},{'id':2,'location':[10.1,60],'setup':60},{'id':3,'location':[10.2,60]}]}",
                "--speed",
                "1e9");
        assertThat(straight.route().times().begins().get(3)).isCloseTo(60, within(0.01));
        assertThat(straight.warnings()).anyMatch(warning -> warning.contains("one visit"));
    }

    @Test
    void theSpeedFactorAndTheVehiclesCostsAreInTheTotalOrWarnedOf() {
        assertThat(solve(request(",'speed_factor':2", "", "")).route().cost()).isEqualTo(20);
        Event last = solve(request(",'costs':{'fixed':50,'per_hour':1800,'per_task_hour':9,'per_stop':1}", "", ""));
        assertThat(last.route().cost()).isEqualTo(140);
        assertThat(String.join(" ", last.warnings())).contains("multiply it by 0.5", "'per_task_hour'", "'per_stop'");
    }

    @Test
    void aVehicleWithNoStartBeginsAtItsFirstJob() {
        Event.Route route = solve(request(",'time_window':[100,1000]", ",'time_windows':[[0,105]]", "")
                        .replace(",'start_index':3", ""))
                .route();
        assertThat(route.tour()).startsWith("12").endsWith("end");
        assertThat(route.times().begins()).startsWith(100.0);
    }

    @Test
    void windowsAndBreaksAreSortedAndAnAmountBesideAPickupIsNotCounted() {
        Event last = solve(request(
                ",'capacity':[5],'time_window':[0,900],'breaks':[{'service':1,'time_windows':[[20,25]]},{'service':1,'time_windows':[[5,9]]}]",
                ",'time_windows':[[500,600],[0,50]],'amount':[9],'pickup':[1]",
                ""));

        assertThat(last.requireRoute().times().breaks()).map(Event.Break::time).containsExactly(5.0, 20.0);
        assertThat(last.route().times().begins()).endsWith(32.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                                    | ,'delivery':[5]        | /jobs/0/delivery
            ,'capacity':[9]         | ,'pickup':[1,500]      | /jobs/0/pickup
                                    | ,'time_window':[0,9]   | /jobs/0/time_window
            ,'time_windows':[[0,9]] |                        | /vehicles/0/time_windows
            ,'capcity':[9]          |                        | /vehicles/0/capcity
            """)
    void aRuleThatWouldBeDroppedIsRefusedUnlessItIsTakenAsGiven(String vehicle, String job, String path) {
        assertThat(solve(request(vehicle, job, "")).error().path()).isEqualTo(path);
        assertThat(solve(request(vehicle, job, ""), "--as-given").requireRoute().cost())
                .isEqualTo(40);
    }

    @Test
    void aCapacityMayComeFromTheFlag() {
        assertThat(solve(request("", ",'delivery':[5]", ""), "--capacity", "4")
                        .error()
                        .message())
                .contains("need 5");
    }

    @Test
    void aVehicleWithNoStartIsChargedItsFirstSetup() {
        Event last = solve("""
            {'vehicles':[{'id':1,'end_index':0,'capacity':[1],'time_window':[0,650]},{'id':2,'end_index':0,'capacity':[1],'time_window':[0,650]}],
             'jobs':[{'id':1,'location_index':1,'setup':600,'delivery':[1]},{'id':2,'location_index':1,'setup':600,'delivery':[1]}],
             'matrices':{'car':{'durations':[[0,100],[100,0]]}}}""");

        assertThat(last.requireRoute().routes())
                .map(Event.VehicleRoute::lateness)
                .containsExactly(50.0, 50.0);
        assertThat(last.route().cost()).isEqualTo(200);
        assertThat(last.warnings()).singleElement().asString().contains("is late");
    }

    @Test
    void serviceTimesThatCannotChangeTheTourNeedNoSpeed() {
        String request =
                "{'vehicles':[{'id':1,'speed_factor':0.5,'start':[13,52]}],'jobs':[{'id':1,'location':[13,52.01],'service':60}]}";

        assertThat(solve(request).requireRoute().times()).isNull();
        assertThat(solve(request, "--speed", "10m/s")
                        .requireRoute()
                        .times()
                        .begins()
                        .get(1))
                .isCloseTo(222.4, within(0.1));
    }

    @Test
    void aFixedCostIsWeighedAgainstDrivingAndNeverAgainstBareMetres() {
        String request = """
            {'vehicles':[{'id':1,'start':[13,52.1],'costs':{'per_hour':36000}},{'id':2,'start':[13,52],'costs':{'fixed':5000,'per_hour':36000}}],
             'jobs':[{'id':1,'location':[13,52]}]}""";

        assertThat(solve(request).error().message()).contains("--speed");
        assertThat(solve(request, "--speed", "10m/s").requireRoute().cost()).isEqualTo(5000);
        assertThat(solve(request, "--speed", "30m/s").requireRoute().routes())
                .map(Event.VehicleRoute::vehicle)
                .containsExactly("1");
    }
}
