package org.fctsp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fctsp.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.ExitCode;

class RuleFlagsTest {
    /** Stops on a line, 600 apart. */
    private static final String LINE = "id,x,y,zone\ndepot,0,0,\na,600,0,A\nb,1200,0,B\nc,1800,0,C\n";

    @TempDir
    Path folder;

    private static Outcome solve(String table, String flags) {
        return Outcome.ofCli(table, ("solve - --json " + flags).split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --first C                  | depot c b a
            --first B,C --last A       | depot b c a
            --last A,B                 | depot c b a
            --before B,C:A             | depot b c a
            --before B:A,A:C           | depot b a c
            --before B:A --before A:C  | depot b a c
            """)
    void ordersTheClusters(String flags, String tour) {
        assertThat(solve(LINE, "--start depot --open " + flags)
                        .succeeded()
                        .last()
                        .route()
                        .tour())
                .containsExactly(tour.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource({"10, 60", "10m/s, 60", "36km/h, 60", "60mph, 22.369"})
    void timesFollowFromTheDepartureSpeedAndService(String speed, double drive) {
        List<Double> times = solve(LINE, "--start depot --open --departure 08:00 --service 3m --speed " + speed)
                .succeeded()
                .last()
                .route()
                .times()
                .begins();
        assertThat(times.get(0)).isEqualTo(28_800);
        assertThat(times.get(3)).isBetween(28_800 + 3 * (180 + drive), 28_800.01 + 3 * (180 + drive));
    }

    @Test
    void aStopsOwnServiceTimeStands() {
        String table = "id,x,y,service_s\ndepot,0,0,0\na,10,0,\nb,20,0,5\nc,30,0,\n";
        assertThat(solve(table, "--start depot --open --departure 0 --speed 1 --service 1m")
                        .succeeded()
                        .last()
                        .route()
                        .times()
                        .begins())
                .containsExactly(0.0, 10.0, 80.0, 95.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --start depot --before A:B,B:C,C:A         | 'A' before 'B' before 'C' before 'A'
            --start depot --first Z                    | 'Z'
            --start depot --before A                   | give two clusters like A:B
            --start depot --first B --algorithm paper  | precedence
            --start depot --departure soon --speed 1   | --departure is 'soon'
            --start depot --departure 08:00            | give --speed
            --start depot --departure 08:00 --speed 0  | --speed is '0'
            --start depot --service 3 --speed 1        | give a time with a unit
            --departure 08:00 --speed 1                | --start
            """)
    void refusesBadRules(String flags, String words) {
        Outcome outcome = solve(LINE, flags);
        assertThat(outcome.status()).isEqualTo(ExitCode.USAGE);
        assertThat(outcome.err()).contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --speed 1                       | --speed has no effect
            --speed 30km/h --departure 8:00 | the costs are taken to be metres
            """)
    void warnsOfADoubtfulSpeed(String flags, String words) {
        assertThat(solve(LINE, "--start depot " + flags).succeeded().last().warnings())
                .singleElement()
                .asString()
                .contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            durations | --departure 8:00                | "times":[28800,28900]
            distances | --departure 8:00 --speed 36km/h | "times":[28800,28810]
            durations | --departure 8:00 --speed 36km/h | but the matrix has durations
            distances | --departure 8:00                | the matrix has distances
            """)
    void neverTakesMetresForSeconds(String field, String flags, String words) throws IOException {
        Path matrix = Files.writeString(folder.resolve("table.json"), "{\"" + field + "\":[[0,100],[100,0]]}");
        Outcome outcome = solve("id\ndepot\na\n", "--start depot --matrix " + matrix + " " + flags);
        assertThat(outcome.out() + outcome.err()).contains(words);
    }
}
