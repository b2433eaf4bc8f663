package org.fctsp.problem.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fctsp.api.Fctsp;
import org.fctsp.api.RequestBuilder;
import org.fctsp.api.Stop;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.problem.CostMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoRouteTest {
    /** Real legs of up to the given cost, but every leg into the last stop has the odd one. */
    private static double[][] matrix(double real, double odd) {
        double[][] rows = new double[6][6];
        for (int from = 0; from < rows.length; from++) {
            int row = from;
            Arrays.setAll(rows[from], to -> to == row ? 0 : to == 5 ? odd : real - 7 * to);
        }
        return rows;
    }

    @ParameterizedTest
    @CsvSource({
        "300, 99999, true, true",
        "600, 99999, true, true",
        "20000, 99999, true, true",
        "2000, 9999, true, true",
        "9000, 65535, true, true",
        "9000, 1000000, true, true",
        "90000, 2147483.647, true, true",
        "60000, 99999, false, true",
        "150000, 99999, false, true",
        "300, 123456, false, true",
        "60000, 100000, false, false",
        "20000, 123456, false, false",
        "50, 54321, false, false"
    })
    void filesAndWarningsTellAStandInFromARealCost(double real, double odd, boolean standsIn, boolean warns)
            throws InterruptedException {
        assertThat(NoRoute.in(new CostMatrix(matrix(real, odd))).isStandIn(odd)).isEqualTo(standsIn);

        RequestBuilder request = Fctsp.request(Limits.DEFAULTS).matrix(matrix(real, odd));
        IntStream.range(0, 6).forEach(stop -> request.stop(Stop.of("s" + stop)));
        Event last = Fctsp.solve(request.build(), Limits.DEFAULTS).await();
        List<String> warnings = last.warnings();
        assertThat(last.status()).isEqualTo(standsIn ? Event.Status.FAILED : Event.Status.COMPLETED);
        assertThat(Fctsp.solve(request.asGiven().build(), Limits.DEFAULTS).await())
                .satisfies(
                        given -> assertThat(given.requireRoute().cost()).isGreaterThan(odd),
                        given -> assertThat(given.warnings()).isEmpty());
        assertThat(warnings.stream()
                        .anyMatch(warning -> warning.contains("to 's5'") && warning.endsWith("cannot be driven.")))
                .isEqualTo(warns && !standsIn);
    }

    @Test
    void theSearchIsToldWhereTheOrdinaryCostsEnd() {
        assertThat(NoRoute.in(new CostMatrix(matrix(600, 99_999))).costliestOrdinary())
                .isEqualTo(600);
        assertThat(NoRoute.in(new CostMatrix(matrix(50, 54_321))).costliestOrdinary())
                .isEqualTo(50);
        assertThat(NoRoute.in(new CostMatrix(matrix(600, 5000))).costliestOrdinary())
                .isEqualTo(5000);
    }
}
