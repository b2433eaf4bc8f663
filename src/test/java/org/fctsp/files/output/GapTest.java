package org.fctsp.files.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fctsp.format.Event;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GapTest {
    @ParameterizedTest
    @CsvSource({
        "100.7, 100, at most 0.7% above the best possible",
        "100.61, 100, at most 0.7% above the best possible",
        "100.000001, 100, at most 0.01% above the best possible",
        "120, 100, at most 20% above the best possible",
        "100, 100, the best possible",
        "0, 0, the best possible",
        "5, 0,",
        "5,,"
    })
    void neverUnderstatesTheGap(double cost, Double lowerBound, String words) {
        assertThat(Gap.describe(new Event.Route(cost, List.of(), List.of(), lowerBound, null, null, null)))
                .isEqualTo(words);
    }
}
