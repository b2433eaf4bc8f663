package org.fctsp.worker.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeadlineTest {
    @ParameterizedTest
    @CsvSource({
        "2000, 9400, 1400, false",
        "2000, 8001, 50, false",
        "10, 9999, 10, false",
        "2000, 8000, 70, true",
        "2000, -1, 2000, false",
        "2000, 99000, 2000, false"
    })
    void waitingCountsAndALateRequestStillGetsAShortSearch(long withinMs, long sentAtMs, long searchMs, boolean late) {
        assertThat(Deadline.of(withinMs, sentAtMs, 10_000, 1000)).isEqualTo(new Deadline(searchMs, late));
    }

    @Test
    void theLargestValueDoesNotOverflow() {
        assertThat(TimeUnit.MILLISECONDS.toNanos(
                        Deadline.of(Long.MAX_VALUE, 0, 0, 1).searchMs()))
                .isBetween(TimeUnit.DAYS.toNanos(365), Long.MAX_VALUE / 2);
    }
}
