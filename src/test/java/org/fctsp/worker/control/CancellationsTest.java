package org.fctsp.worker.control;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.fctsp.format.json.CancelJson;
import org.fctsp.format.json.ControlMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CancellationsTest {
    private final Cancellations cancellations = new Cancellations();

    private void note(long timeMs, byte[] message) {
        cancellations.note(new ConsumerRecord<>(
                "control",
                0,
                0,
                timeMs,
                TimestampType.LOG_APPEND_TIME,
                0,
                0,
                null,
                message,
                new RecordHeaders(),
                Optional.empty()));
    }

    private static RequestStamp van(long sentAtMs, int partition, long offset, boolean replaces) {
        return RequestStamp.of("van", sentAtMs, partition, offset, replaces);
    }

    @ParameterizedTest
    @CsvSource({"999, true", "1000, false", "1001, false"})
    void aCancelEndsOnlyWhatWasSentInAnEarlierMillisecond(long sentAt, boolean cancelled) {
        try (Cancellations.Watch running = cancellations.watch(van(sentAt, 0, 0, false))) {
            note(1000, CancelJson.write("van", null, null));
            assertThat(running.isCancelled()).isEqualTo(cancelled);
        }
        assertThat(cancellations.isCancelled(van(sentAt, 0, 0, false))).isEqualTo(cancelled);
    }

    @Test
    void aCancelThatNamesAJobSparesTheOthersAndAnyLaterOfItsName() {
        note(1000, CancelJson.write("van", "2:7", "Wrong depot"));
        assertThat(cancellations.watch(van(1000, 2, 7, false)).reason()).isEqualTo("Wrong depot");
        assertThat(List.of(van(999, 2, 6, false), van(1001, 2, 7, false), RequestStamp.of("bus", 999, 2, 7, false)))
                .noneMatch(cancellations::isCancelled);
    }

    @ParameterizedTest
    @ValueSource(strings = {"7", "\"earlier\"", "\"\"", "[\"0:0\"]"})
    void aJobThatIsNoNameCancelsNothing(String job) {
        note(1000, ("{\"action\":\"cancel\",\"id\":\"van\",\"job\":" + job + "}").getBytes(UTF_8));
        assertThat(cancellations.isCancelled(van(1, 0, 0, false))).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "999, 3, 9, false, true",
        "1000, 2, 6, false, true",
        "1000, 2, 7, true, false",
        "1000, 2, 8, false, false",
        "1000, 3, 0, false, true",
        "1000, 1, 0, true, true",
        "1000, 3, 0, true, false",
        "1001, 0, 0, false, false"
    })
    void aReplacementGoesByWhenItWasSentAndNotWhenItWasAnnounced(
            long sentAt, int partition, long offset, boolean replaces, boolean cancelled) {
        note(5000, CancelJson.writeReplace(new ControlMessage.Replace("van", 2, 7, 1000)));
        note(6000, CancelJson.writeReplace(new ControlMessage.Replace("van", 0, 1, 10)));
        assertThat(cancellations.watch(van(sentAt, partition, offset, replaces)).reason())
                .isEqualTo(cancelled ? "Replaced by job 2:7." : null);
    }

    @Test
    void longReasonsAreCutAndLeaveRoomForFewerCancels() {
        for (int i = 0; i < 20_000; i++) {
            note(1000, CancelJson.write("van", "0:" + i, "x".repeat(600)));
        }
        assertThat(cancellations.isCancelled(van(1, 0, 0, false))).isFalse();
        assertThat(cancellations.watch(van(1, 0, 19_999, false)).reason()).hasSize(500);
    }
}
