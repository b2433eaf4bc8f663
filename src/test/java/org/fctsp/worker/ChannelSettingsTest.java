package org.fctsp.worker;

import static org.assertj.core.api.Assertions.assertThat;

import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.microprofile.config.Config;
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
        ChannelSettings.expireWithLease(producer, 10_000);
        assertThat(producer)
                .containsEntry("delivery.timeout.ms", delivery)
                .containsEntry("request.timeout.ms", request);
    }

    @ParameterizedTest
    @CsvSource({
        "kafka.session.timeout.ms, 45000",
        "mp.messaging.connector.smallrye-kafka.session.timeout.ms, 6000",
        "mp.messaging.incoming.requests.session.timeout.ms, 6000",
        "MP_MESSAGING_INCOMING_REQUESTS_SESSION_TIMEOUT_MS, 6000",
        "KAFKA_MAX_POLL_INTERVAL_MS, 4000",
        "mp.messaging.incoming.requests.max.poll.interval.ms, 4000"
    })
    void theLeaseGoesByTheSessionThatTheConsumerGets(String name, String ms) {
        Config config = new SmallRyeConfigBuilder()
                .withDefaultValue("kafka.session.timeout.ms", "30000")
                .withSources(
                        name.contains(".")
                                ? new PropertiesConfigSource(Map.of(name, ms), "test", 100)
                                : new EnvConfigSource(Map.of(name, ms), 300))
                .build();
        assertThat(Settings.sessionMs(config)).isEqualTo(Long.parseLong(ms));
    }
}
