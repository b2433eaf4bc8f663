package org.fctsp.kafka;

import java.util.LinkedHashMap;
import java.util.Map;
import org.fctsp.format.Limits;

/** What each topic must be set to, so that no record is lost or refused. */
public final class TopicSettings {
    private TopicSettings() {}

    /** The settings that each topic needs, by its name. */
    public static Map<String, Map<String, String>> of(TopicNames topics, Limits limits) {
        String requestBytes = Integer.toString(limits.maxRecordBytes() + (1 << 20));
        String replyBytes = Integer.toString(largestReply(limits));
        Map<String, Map<String, String>> settings = new LinkedHashMap<>();
        // Stored uncompressed, a request cannot swell past the topic's limit when a worker reads it. Append times
        // order a cancel against a request by the brokers' clocks, not the senders'.
        settings.put(
                topics.requests(),
                Map.of(
                        "max.message.bytes",
                        requestBytes,
                        "cleanup.policy",
                        "delete",
                        "compression.type",
                        "uncompressed",
                        "message.timestamp.type",
                        "LogAppendTime"));
        settings.put(topics.results(), Map.of("max.message.bytes", replyBytes));
        settings.put(
                topics.control(),
                Map.of("compression.type", "uncompressed", "message.timestamp.type", "LogAppendTime"));
        settings.put(topics.deadLetters(), Map.of("max.message.bytes", replyBytes, "cleanup.policy", "delete"));
        // Nothing expires here, because this topic must outlast the group's committed offsets.
        settings.put(
                topics.checkpoints(),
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
