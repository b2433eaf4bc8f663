package org.fctsp.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.fctsp.format.Limits;
import org.fctsp.worker.kafka.Topics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelSettingsTest {
    @ParameterizedTest
    @CsvSource({
        "linger.ms, 0, 7000, 7000",
        "linger.ms, 5, 7000, 6995",
        "request.timeout.ms, 30000, 30000, 30000",
        "delivery.timeout.ms, 5000, 5000, 5000",
        "delivery.timeout.ms, 120000, 120000, 7000"
    })
    void writesExpireWithTheLeaseUnlessTheUserSaysOtherwise(
            String name, String value, String delivery, String request) {
        Map<String, Object> producer = new HashMap<>(Map.of(name, value));
        ChannelSettings.expireWithLease(
                producer, new Settings(1, 1, "g", Topics.from(setting -> null), 1, Limits.DEFAULTS, 10_000));
        assertThat(producer)
                .containsEntry("delivery.timeout.ms", delivery)
                .containsEntry("request.timeout.ms", request);
    }
}
