package org.fctsp.kafka;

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

    /** A denial, a failed login and a replication error all extend the first kind, and say nothing of a setting. */
    static boolean isRefusal(KafkaException failure) {
        return failure.getClass() == InvalidConfigurationException.class
                || failure instanceof PolicyViolationException
                || failure instanceof InvalidRequestException;
    }

    /**
     * The topic with each setting that is allowed, and with the largest message size that is. Compaction is never left out,
     * since checkpoints would then expire.
     */
    static NewTopic of(Admin admin, NewTopic wanted) throws InterruptedException {
        Map<String, String> allowed = new HashMap<>();
        if ("compact".equals(wanted.configs().get("cleanup.policy"))) {
            allowed.put("cleanup.policy", "compact");
        }
        dryRun(admin, with(wanted, allowed));
        Map<String, String> optional = new TreeMap<>(wanted.configs());
        optional.keySet().removeAll(allowed.keySet());
        for (Map.Entry<String, String> setting : optional.entrySet()) {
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
            dryRun(admin, topic);
            return true;
        } catch (KafkaException failure) {
            if (isRefusal(failure)) {
                return false;
            }
            throw failure;
        }
    }

    private static void dryRun(Admin admin, NewTopic topic) throws InterruptedException {
        TopicSetup.get(admin.createTopics(List.of(topic), new CreateTopicsOptions().validateOnly(true))
                .all());
    }

    private static NewTopic with(NewTopic topic, Map<String, String> settings) {
        return new NewTopic(topic.name(), Optional.of(topic.numPartitions()), Optional.empty())
                .configs(Map.copyOf(settings));
    }
}
