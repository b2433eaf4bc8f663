package org.fctsp.problem;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetricTest {
    @ParameterizedTest
    @CsvSource({"FLOOR_2D, 2, 2, 2", "EUC_2D, 2, 2, 3", "CEIL_2D, 1, 1, 2", "FLOOR_2D, 3, 4, 5"})
    void roundsAsItsNameSays(Metric metric, double x, double y, double cost) {
        assertThat(metric.cost(0, 0, x, y)).isEqualTo(cost);
    }
}
