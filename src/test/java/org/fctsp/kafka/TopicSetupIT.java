package org.fctsp.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.fctsp.broker.LocalBroker;
import org.fctsp.broker.Ports;
import org.fctsp.format.Limits;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TopicSetupIT {
    /** A managed cluster's rules. The broker makes it by name. */
    public static final class Policy implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata topic) {
            if (topic.configs().containsKey("compression.type")
                    || Integer.parseInt(topic.configs().getOrDefault("max.message.bytes", "0")) > 8 << 20
                    || topic.topic().equals("banned.requests")
                    || (topic.topic().startsWith("plain.")
                            && "compact".equals(topic.configs().get("cleanup.policy")))) {
                throw new PolicyViolationException("Not on this cluster");
            }
        }

        @Override
        public void configure(Map<String, ?> configs) {}

        @Override
        public void close() {}
    }

    @Test
    void aClusterThatRefusesSettingsGetsTopicsWithTheRest(@TempDir Path data) throws Exception {
        try (LocalBroker broker = new LocalBroker(
                        Ports.free(), data, Map.of("create.topic.policy.class.name", Policy.class.getName()));
                Admin admin = broker.clients().admin()) {
            TopicNames topics = TopicNames.from(setting -> null);
            List<String> warnings = new ArrayList<>();
            TopicSetup.createMissing(admin, topics, Limits.DEFAULTS, 2, warnings::add);
            assertThat(warnings)
                    .hasSize(6)
                    .contains(
                            "The cluster refused compression.type=uncompressed, so the topic fctsp.control was created with the cluster's default.",
                            "The cluster refused max.message.bytes=18874368, so the topic fctsp.results was created with 8388608.");
            Site.await("the topics")
                    .until(() -> TopicSetup.get(admin.listTopics().names()).size() == 5);
            assertThat(TopicSetup.misconfigurations(admin, topics, Limits.DEFAULTS))
                    .hasSize(6)
                    .allMatch(fault -> fault.contains("compression.type=producer") || fault.contains("bytes=8388608"));

            TopicNames banned = TopicNames.from(setting -> setting.replace("fctsp.topics", "banned"));
            assertThatThrownBy(() -> TopicSetup.createMissing(admin, banned, Limits.DEFAULTS, 2, warning -> {}))
                    .hasMessageContainingAll("banned.requests", "Not on this cluster");
            Site.await("the other four")
                    .until(() -> TopicSetup.get(admin.listTopics().names()).size() == 9);

            TopicNames plain = TopicNames.from(setting -> setting.replace("fctsp.topics", "plain"));
            assertThatThrownBy(() -> TopicSetup.createMissing(admin, plain, Limits.DEFAULTS, 2, warning -> {}))
                    .hasMessageContainingAll("plain.checkpoints", "Not on this cluster");
            assertThat(TopicSetup.get(admin.listTopics().names())).doesNotContain("plain.checkpoints");
        }
    }
}
