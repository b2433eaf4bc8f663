package org.fctsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.fctsp.format.Event;
import org.fctsp.testing.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The van drives a unit a second, and the morning's plan goes round a rectangle. */
class ReplanTest {
    private static final String STOPS = """
    id,x,y,zone,service_min,weight
    depot,0,0,,10,
    a1,600,0,A,5,4
    a2,1800,0,A,5,1
    b1,1800,600,B,5,1
    b2,600,600,B,5,1
    c1,0,600,C,5,1
    """;

    @TempDir
    Path folder;

    private Path morning;

    @BeforeEach
    void planTheMorning() throws IOException {
        morning = Files.writeString(folder.resolve("morning.txt"), "depot\na1\na2\nb1\nb2\nc1\n");
    }

    private Outcome replan(String stops, String flags, Object... more) {
        return Outcome.ofCli(
                stops,
                Stream.of(
                                Stream.of(
                                        ("solve - --start depot --departure 08:00 --speed 1 " + flags).split(" ", -1)),
                                Stream.of("--replan", morning),
                                Stream.of(more))
                        .flatMap(words -> words)
                        .map(Object::toString)
                        .toArray(String[]::new));
    }

    @Test
    void finishesTheZoneServesNoStopTwiceAndEndsAtTheDepot() {
        Outcome outcome = replan(STOPS, "--json --after a1 --now 09:00").succeeded();

        Event.Route route = outcome.last().route();
        assertThat(route.tour()).containsExactly("a1", "a2", "b1", "b2", "c1", "depot");
        assertThat(route.cost()).isEqualTo(4200);
        assertThat(route.times().begins().subList(0, 2)).containsExactly(9 * 3600.0, 9 * 3600.0 + 1200);
        assertThat(outcome.err()).contains("moved: 4 stops", "'a2': 09:20:00, 35 min later than 08:45:00");
    }

    @Test
    void onScheduleNobodyMoves() {
        assertThat(replan(STOPS, "--after a1 --now 08:25").succeeded().out()).contains("moved: no stop");
    }

    @Test
    void aCancelledStopIsDroppedAndANewOneServed() {
        String changed = STOPS.replace("b1,1800,600,B", "new,300,600,C");

        assertThat(replan(changed, "--json --after a2 --now 09:00")
                        .succeeded()
                        .last()
                        .route()
                        .tour())
                .containsExactly("a2", "b2", "new", "c1", "depot");
    }

    @Test
    void aBreakThatIsOverIsNotTakenAgain() {
        String flags = "--json --after b1 --now 10:00 --break 30m@08:30-11:00 --finish-by 12:00 --breaks-taken ";
        String longDay = STOPS.replace("c1,0,600,C,5", "c1,0,600,C,60");

        assertThat(replan(longDay, flags + 1).last().route().times().breaks()).isNull();
        assertThat(replan(longDay, flags + 0).last().route().times().breaks()).hasSize(1);
    }

    @Test
    void whatWasDeliveredStillCountsAgainstTheCapacity() {
        assertThat(replan(STOPS, "--json --after a1 --now 09:00 --optional --capacity 6")
                        .last()
                        .route()
                        .unassigned())
                .hasSize(2);
    }

    @Test
    void aSecondReplanTakesBothPlans() {
        Path noon = folder.resolve("noon.json");
        replan(STOPS, "--after a1 --now 09:00", "-o", noon).succeeded();

        Outcome outcome =
                replan(STOPS, "--json --after b1 --now 09:50", "--replan", noon).succeeded();

        assertThat(outcome.last().route().tour()).containsExactly("b1", "b2", "c1", "depot");
        assertThat(outcome.err()).contains("'b2': 10:10:00, 10 min later than 10:00:00");
        morning = noon;
        assertThat(replan(STOPS, "--after b1 --now 09:50").err()).contains("the morning's plan before it");
    }

    @Test
    void afterTheLastStopOnlyTheWayHomeIsLeft() {
        assertThat(replan(STOPS, "--json --after c1 --now 11:00").last().route().tour())
                .containsExactly("c1", "depot");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    --now 09:00               | --after
    --after a1                | give --now
    --after z9 --now 09:00    | 'z9'
    --after a1 --now 07:00    | before the departure
    """)
    void badUseIsRefusedWithItsMend(String flags, String words) {
        Outcome outcome = replan(STOPS, flags);

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(words);
    }
}
