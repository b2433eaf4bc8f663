package org.fctsp.worker.internal.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.fctsp.format.json.CancelJson;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CancellationsTest {
    @ParameterizedTest
    @CsvSource({"999, true", "1000, false", "1001, false"})
    void aCancelEndsOnlyWhatWasSentInAnEarlierMillisecond(long sentAt, boolean cancelled) {
        Cancellations cancellations = new Cancellations();
        try (Cancellations.Watch running = cancellations.watch("van", sentAt)) {
            cancellations.note(new ConsumerRecord<>(
                    "control",
                    0,
                    0,
                    1000,
                    TimestampType.LOG_APPEND_TIME,
                    0,
                    0,
                    null,
                    CancelJson.write("van"),
                    new RecordHeaders(),
                    Optional.empty()));
            assertThat(running.isCancelled()).isEqualTo(cancelled);
        }
        try (Cancellations.Watch later = cancellations.watch("van", sentAt)) {
            assertThat(later.isCancelled()).isEqualTo(cancelled);
        }
    }
}
