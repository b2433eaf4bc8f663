package org.fctsp.worker.kafka;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.fctsp.format.Limits;

/** Creates the topics that are missing, and names what is wrong with those that exist. */
public final class TopicSetup {
    public static final int DEFAULT_PARTITIONS = 12;

    private TopicSetup() {}

    /** Replication is the broker's default. Throws {@link KafkaException}, naming the topic if one is at fault. */
    public static void createMissing(Admin admin, Topics topics, Limits limits, int partitions)
            throws InterruptedException {
        Set<String> existing = get(admin.listTopics().names());
        List<NewTopic> missing = new ArrayList<>();
        topics.settings(limits).forEach((name, settings) -> {
            if (!existing.contains(name)) {
                int count = name.equals(topics.control()) || name.equals(topics.deadLetters()) ? 1 : partitions;
                missing.add(new NewTopic(name, Optional.of(count), Optional.empty()).configs(settings));
            }
        });
        for (Map.Entry<String, ? extends Future<Void>> creation :
                admin.createTopics(missing).values().entrySet()) {
            try {
                get(creation.getValue());
            } catch (TopicExistsException createdByAnother) {
                // Workers start together.
            } catch (KafkaException refused) {
                throw new KafkaException(
                        "The topic " + creation.getKey() + " is missing and could not be created: "
                                + refused.getMessage(),
                        refused);
            }
        }
    }

    /** One sentence for each setting that could lose or refuse a record. */
    public static List<String> misconfigurations(Admin admin, Topics topics, Limits limits)
            throws InterruptedException {
        List<String> faults = new ArrayList<>();
        for (Map.Entry<String, Map<String, String>> topic :
                topics.settings(limits).entrySet()) {
            ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.getKey());
            try {
                Config actual = get(Objects.requireNonNull(
                        admin.describeConfigs(List.of(resource)).values().get(resource)));
                topic.getValue().forEach((name, wanted) -> {
                    ConfigEntry entry = actual.get(name);
                    if (entry != null && !suits(name, entry.value(), wanted)) {
                        faults.add("The topic " + topic.getKey() + " has " + name + "=" + entry.value() + "; set it to "
                                + wanted + ".");
                    }
                });
            } catch (AuthorizationException denied) {
                faults.add("The settings of the topic " + topic.getKey() + " were not checked; grant DescribeConfigs.");
            }
        }
        return faults;
    }

    private static boolean suits(String name, String actual, String wanted) {
        return switch (name) {
            case "max.message.bytes" -> Long.parseLong(actual) >= Long.parseLong(wanted);
            case "cleanup.policy" -> actual.contains("compact") == wanted.contains("compact");
            case "segment.ms", "delete.retention.ms" -> true;
            default -> actual.equals(wanted);
        };
    }

    /** Waits for a Kafka call, which has a time-out of its own, and throws its failure unwrapped. */
    public static <T> T get(Future<T> call) throws InterruptedException {
        try {
            return call.get();
        } catch (ExecutionException failure) {
            throw failure.getCause() instanceof KafkaException kafka ? kafka : new KafkaException(failure.getCause());
        }
    }
}
