package org.fctsp.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.fctsp.broker.Ports;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClientsTest {
    @ParameterizedTest
    @CsvSource({"request.timeout.ms, 30000, 30", "request.timeout.ms, 5000, 15", "default.api.timeout.ms, 4000, 4"})
    void eitherTimeoutMayBeSetAlone(String name, String ms, int callSeconds) throws IOException {
        Clients clients = new Clients(Map.of("bootstrap.servers", "127.0.0.1:" + Ports.free(), name, ms));
        clients.admin().close(Duration.ZERO);
        assertThat(clients.callTimeout()).hasSeconds(callSeconds);
    }

    @Test
    void eventHubsGetsItsLimitUnlessOneIsSet() {
        String hubs = "vans.servicebus.windows.net:9093";
        assertThat(new Clients(Map.of("bootstrap.servers", hubs)).properties())
                .containsEntry("max.request.size", "1000000");
        assertThat(new Clients(Map.of("bootstrap.servers", hubs, "max.request.size", 5)).properties())
                .containsEntry("max.request.size", 5);
        assertThat(new Clients(Map.of("bootstrap.servers", "kafka:9093")).properties())
                .doesNotContainKey("max.request.size");
    }

    @Test
    void onlyARefusedSettingIsTakenForOne() {
        assertThat(AllowedSettings.isRefusal(new InvalidConfigurationException("")))
                .isTrue();
        assertThat(List.<KafkaException>of(
                        new TopicAuthorizationException(""),
                        new SaslAuthenticationException(""),
                        new InvalidReplicationFactorException("")))
                .noneMatch(AllowedSettings::isRefusal);
    }
}
