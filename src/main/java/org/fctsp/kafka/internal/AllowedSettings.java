package org.fctsp.kafka.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;

/** Finds out which of a topic's settings a managed cluster allows, by dry runs of its creation. */
final class AllowedSettings {
    private static final int MIN_MESSAGE_BYTES = 1 << 20;

    private AllowedSettings() {}

    static boolean isRefusal(KafkaException failure) {
        return failure instanceof InvalidConfigurationException
                || failure instanceof PolicyViolationException
                || failure instanceof InvalidRequestException;
    }

    /** The topic with each setting that is allowed, and with the largest message size that is. */
    static NewTopic of(Admin admin, NewTopic wanted) throws InterruptedException {
        Map<String, String> allowed = new HashMap<>();
        for (Map.Entry<String, String> setting : new TreeMap<>(wanted.configs()).entrySet()) {
            for (String value : choices(setting.getKey(), setting.getValue())) {
                allowed.put(setting.getKey(), value);
                if (isAllowed(admin, with(wanted, allowed))) {
                    break;
                }
                allowed.remove(setting.getKey());
            }
        }
        return with(wanted, allowed);
    }

    private static List<String> choices(String name, String wanted) {
        List<String> choices = new ArrayList<>(List.of(wanted));
        if (name.equals("max.message.bytes")) {
            for (int bytes = Integer.highestOneBit(Integer.parseInt(wanted)); bytes >= MIN_MESSAGE_BYTES; bytes /= 2) {
                choices.add(Integer.toString(bytes));
            }
        }
        return choices;
    }

    private static boolean isAllowed(Admin admin, NewTopic topic) throws InterruptedException {
        try {
            TopicSetup.get(admin.createTopics(List.of(topic), new CreateTopicsOptions().validateOnly(true))
                    .all());
            return true;
        } catch (KafkaException failure) {
            if (isRefusal(failure)) {
                return false;
            }
            throw failure;
        }
    }

    private static NewTopic with(NewTopic topic, Map<String, String> settings) {
        return new NewTopic(topic.name(), Optional.of(topic.numPartitions()), Optional.empty())
                .configs(Map.copyOf(settings));
    }
}
