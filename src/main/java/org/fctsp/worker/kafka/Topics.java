package org.fctsp.worker.kafka;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.fctsp.format.Limits;
import org.jspecify.annotations.Nullable;

/** The names of the five topics. */
public record Topics(String requests, String results, String control, String deadLetters, String checkpoints) {
    /** Reads settings such as {@code fctsp.topics.requests}; the lookup gives null for one that is not set. */
    public static Topics from(Function<String, @Nullable String> settings) {
        UnaryOperator<String> name =
                topic -> Objects.requireNonNullElse(settings.apply("fctsp.topics." + topic), "fctsp." + topic);
        return new Topics(
                name.apply("requests"),
                name.apply("results"),
                name.apply("control"),
                name.apply("dead-letters"),
                name.apply("checkpoints"));
    }

    public static Topics fromEnvironment() {
        return from(setting -> System.getenv(Limits.variable(setting)));
    }

    /** The settings that each topic needs, by its name. */
    public Map<String, Map<String, String>> settings(Limits limits) {
        String requestBytes = Integer.toString(limits.maxRecordBytes() + (1 << 20));
        String replyBytes = Integer.toString(largestReply(limits));
        Map<String, Map<String, String>> settings = new LinkedHashMap<>();
        // Stored uncompressed, a request cannot swell past the topic's limit when a worker reads it. Append times
        // order a cancel against a request by the brokers' clocks, not the senders'.
        settings.put(
                requests,
                Map.of(
                        "max.message.bytes",
                        requestBytes,
                        "cleanup.policy",
                        "delete",
                        "compression.type",
                        "uncompressed",
                        "message.timestamp.type",
                        "LogAppendTime"));
        settings.put(results, Map.of("max.message.bytes", replyBytes));
        settings.put(control, Map.of("compression.type", "uncompressed", "message.timestamp.type", "LogAppendTime"));
        settings.put(deadLetters, Map.of("max.message.bytes", replyBytes, "cleanup.policy", "delete"));
        // Nothing expires here, because this topic must outlast the group's committed offsets.
        settings.put(
                checkpoints,
                Map.of(
                        "max.message.bytes",
                        replyBytes,
                        "cleanup.policy",
                        "compact",
                        "segment.ms",
                        "600000",
                        "delete.retention.ms",
                        "3600000"));
        return settings;
    }

    /** Room for the largest request that its topic admits, as a dead letter with headers. */
    public static int largestReply(Limits limits) {
        return limits.maxRecordBytes() + (2 << 20);
    }
}
