package org.fctsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.fctsp.format.Event;
import org.fctsp.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A matrix whose file names no unit, beside times. The stops are 1,112 m apart in a row. */
class MatrixUnitsTest {
    private static final String PLACES = "id,lat,lon,zone\na,48,16,\nb,48.01,16,B\nc,48.02,16,B\n";
    private static final String PLANE = "id,x,y,zone\na,0,0,\nb,0,3,B\nc,0,6,B\n";

    @TempDir
    Path folder;

    private Outcome solve(String stops, String flag, double leg, String more) throws IOException {
        Path matrix = Files.writeString(
                folder.resolve("legs.csv"),
                "0,L,D\nL,0,L\nD,L,0\n".replace("L", "" + leg).replace("D", "" + 2 * leg));
        return Outcome.ofCli(
                stops,
                ("solve - --json --start a --departure 08:00 " + (flag.isEmpty() ? "" : flag + " " + matrix + " ")
                                + more)
                        .strip()
                        .split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --matrix    | 150   |                |
        --matrix    | 1000  |                |
        --matrix    | 2.5   |                | faster than any road
        --matrix    | 15000 |                | slower than a walk
        --matrix    | 2.5   | --unit min     |
        --matrix    | 1400  | --unit s       |
        --durations | 150   |                |
        --durations | 2.5   |                | faster than any road
        """)
    void itIsHeldAgainstThePlaces(String flag, double leg, String more, String doubt) throws IOException {
        Outcome outcome = solve(PLACES, flag, leg, Objects.toString(more, ""));
        assertThat(outcome.status()).isEqualTo(doubt == null ? 0 : 2);
        assertThat(outcome.last().warnings()).isEmpty();
        assertThat(outcome.err()).contains(Objects.toString(doubt, ""));
        assertThat(solve(PLACES, flag, leg, "--as-given").succeeded().last().warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1400, '', 0", "1.4, '', 2", "150, '', 2", "1.4, --unit km, 0"})
    void aSpeedTakesOnlyMetresForMetres(double leg, String more, int status) throws IOException {
        Outcome outcome = solve(PLACES, "--matrix", leg, "--speed 30km/h " + more);
        assertThat(outcome.status()).isEqualTo(status);
        assertThat(outcome.err().contains("--unit")).isEqualTo(status == 2);
    }

    @Test
    void metresAreNeverTakenForSeconds() throws IOException {
        assertThat(solve(PLACES, "--matrix", 1400, "").err()).contains("these are metres", "--speed 30km/h");
        assertThat(solve(PLACES, "--matrix", 1400, "--unit m").err()).contains("Times need a speed", "--speed 30km/h");
        assertThat(solve(PLACES, "--matrix", 1400, "--unit m --speed 36km/h")
                        .last()
                        .route()
                        .times()
                        .begins())
                .element(1)
                .isIn(28_940.0, 29_080.0);
    }

    @Test
    void withNoPlacesOnlyLongLegsAreTakenForSeconds() throws IOException {
        assertThat(solve(PLANE, "--matrix", 5, "").last().error().message()).contains("seconds", "--unit");
        assertThat(solve(PLANE, "--matrix", 300, "").last().warnings())
                .singleElement()
                .asString()
                .contains("seconds", "--unit");
    }

    @Test
    void aPlaneMayHaveAUnit() throws IOException {
        Event last = solve(PLANE, "", 0, "--unit km --speed 6km/h").succeeded().last();
        assertThat(last.route().times().begins()).element(1).isIn(30_600.0, 32_400.0);
        assertThat(last.warnings()).isEmpty();
        assertThat(solve(PLANE, "", 0, "--unit min --speed 1").status()).isEqualTo(2);
    }

    @Test
    void aShiftThatBeginsInTheEveningEndsAndRestsOnTheNextDay() {
        Event last = Outcome.ofCli(
                        PLANE,
                        "solve - --json --start a --departure 23:00 --speed 0.001 --finish-by 06:00 --break 10m@00:30-01:00"
                                .split(" ", -1))
                .last();
        assertThat(last.route().lateness()).isZero();
        assertThat(last.route().times().breaks()).map(Event.Break::time).containsExactly(24.5 * 3600);
    }
}
