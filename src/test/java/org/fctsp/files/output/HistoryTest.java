package org.fctsp.files.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.fctsp.format.Event;
import org.fctsp.format.JobEvents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryTest {
    @ParameterizedTest
    @CsvSource({"10, 60", "10000, 12", "100000, 3"})
    void aLongSearchKeepsFewFramesAndBothItsEnds(int stops, int frames) {
        JobEvents job = JobEvents.unread("van", "0:0", null);
        List<String> tour = Collections.nCopies(stops, "a");
        History history = new History();

        for (int i = 1; i <= 500; i++) {
            history.add(job.improved(i, new Event.Route(1000 - i, tour, List.of(), null, null, null, null), 10L * i));
        }

        assertThat(history.frames())
                .extracting(Event::sequence)
                .hasSize(frames)
                .isSorted()
                .startsWith(1L)
                .endsWith(500L);
    }

    @Test
    void aBetterBoundAloneIsNoFrame() {
        JobEvents job = JobEvents.unread("van", "0:0", null);
        History history = new History();

        history.add(job.improved(1, new Event.Route(10, List.of("a", "b"), List.of(), 8.0, null, null, null), 10));
        history.add(job.improved(2, new Event.Route(10, List.of("a", "b"), List.of(), 9.0, null, null, null), 20));

        assertThat(history.frames()).hasSize(1);
    }
}
