package org.fctsp.kafka;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.fctsp.format.Limits;

/** Creates the topics that are missing, and names what is wrong with those that exist. */
public final class TopicSetup {
    public static final int DEFAULT_PARTITIONS = 12;

    private TopicSetup() {}

    /**
     * Replication is the broker's default. A setting that the cluster refuses is left out or lowered, with a warning.
     * Throws {@link KafkaException}, naming the topic if one is at fault.
     */
    public static void createMissing(
            Admin admin, TopicNames topics, Limits limits, int partitions, Consumer<String> warnings)
            throws InterruptedException {
        Set<String> existing = get(admin.listTopics().names());
        List<NewTopic> missing = new ArrayList<>();
        TopicSettings.of(topics, limits).forEach((name, settings) -> {
            if (!existing.contains(name)) {
                int count = name.equals(topics.control()) || name.equals(topics.deadLetters()) ? 1 : partitions;
                missing.add(new NewTopic(name, Optional.of(count), Optional.empty()).configs(settings));
            }
        });
        Map<String, ? extends Future<Void>> creations =
                admin.createTopics(missing).values();
        KafkaException failure = null;
        for (NewTopic topic : missing) {
            try {
                awaitCreation(admin, topic, Objects.requireNonNull(creations.get(topic.name())), warnings);
            } catch (TopicExistsException createdByAnother) {
                // Workers start together.
            } catch (KafkaException refused) {
                failure = new KafkaException(
                        "The topic " + topic.name() + " is missing and could not be created: " + refused.getMessage(),
                        refused);
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    private static void awaitCreation(Admin admin, NewTopic wanted, Future<Void> creation, Consumer<String> warnings)
            throws InterruptedException {
        try {
            get(creation);
        } catch (KafkaException failure) {
            if (!AllowedSettings.isRefusal(failure)) {
                throw failure;
            }
            NewTopic allowed = AllowedSettings.of(admin, wanted);
            get(admin.createTopics(List.of(allowed)).all());
            new TreeMap<>(wanted.configs()).forEach((name, value) -> {
                String instead = allowed.configs().getOrDefault(name, "the cluster's default");
                if (!instead.equals(value)) {
                    warnings.accept("The cluster refused " + name + "=" + value + ", so the topic " + wanted.name()
                            + " was created with " + instead + ".");
                }
            });
        }
    }

    /** One sentence for each setting that could lose or refuse a record. */
    public static List<String> misconfigurations(Admin admin, TopicNames topics, Limits limits)
            throws InterruptedException {
        List<String> faults = new ArrayList<>();
        for (Map.Entry<String, Map<String, String>> topic :
                TopicSettings.of(topics, limits).entrySet()) {
            ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.getKey());
            try {
                Map<String, String> actual = new HashMap<>();
                // Managed clusters hide some settings, or their values.
                get(Objects.requireNonNull(admin.describeConfigs(List.of(resource))
                                .values()
                                .get(resource)))
                        .entries()
                        .stream()
                        .filter(entry -> entry.value() != null)
                        .forEach(entry -> actual.put(entry.name(), entry.value()));
                topic.getValue().forEach((name, wanted) -> {
                    String value = actual.get(name);
                    if (value != null && !suits(name, value, wanted, "-1".equals(actual.get("retention.ms")))) {
                        faults.add("The topic " + topic.getKey() + " has " + name + "=" + value + "; set it to "
                                + wanted + ".");
                    }
                });
            } catch (AuthorizationException denied) {
                faults.add("The settings of the topic " + topic.getKey() + " were not checked; grant DescribeConfigs.");
            } catch (UnknownTopicOrPartitionException missing) {
                // Its settings are checked when it is there.
            } catch (ApiException failure) {
                faults.add(
                        "The settings of the topic " + topic.getKey() + " were not checked: " + failure.getMessage());
            }
        }
        return faults;
    }

    private static boolean suits(String name, String actual, String wanted, boolean neverExpires) {
        return switch (name) {
            case "max.message.bytes" ->
                !actual.matches("\\d{1,18}") || Long.parseLong(actual) >= Long.parseLong(wanted);
            case "cleanup.policy" ->
                actual.equals(wanted) || (wanted.equals("compact") && actual.contains(wanted) && neverExpires);
            case "segment.ms", "delete.retention.ms" -> true;
            default -> actual.equals(wanted);
        };
    }

    /** A topic that is deleted and made again gets a new one. */
    public static Uuid idOf(Admin admin, String topic) throws InterruptedException {
        return Objects.requireNonNull(get(admin.describeTopics(List.of(topic)).allTopicNames())
                        .get(topic))
                .topicId();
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
