package org.fctsp.worker;

import io.smallrye.reactive.messaging.ClientCustomizer;
import jakarta.inject.Singleton;
import java.util.Map;
import org.eclipse.microprofile.config.Config;
import org.fctsp.kafka.ServiceDefaults;
import org.fctsp.kafka.TopicSettings;
import org.fctsp.worker.assignment.Committer;
import org.fctsp.worker.publishing.Outbox;

/** Fills in the channels' client settings that depend on other ones. */
@Singleton
class ChannelSettings implements ClientCustomizer<Map<String, Object>> {
    private final Settings settings;

    ChannelSettings(Settings settings) {
        this.settings = settings;
    }

    @Override
    public Map<String, Object> customize(String channel, Config channelConfig, Map<String, Object> client) {
        ServiceDefaults.addTo(client);
        ServiceDefaults.allowTokenEndpoint(client);
        if (channel.equals(Outbox.CHANNEL)) {
            int largest = TopicSettings.largestReply(settings.limits());
            client.putIfAbsent("max.request.size", Integer.toString(largest));
            client.putIfAbsent("buffer.memory", Long.toString(2L * largest));
            client.putIfAbsent("max.block.ms", "2000");
            // The channel's setting of 0 is meant for SmallRye's own retries, but reaches the producer too.
            client.put("retries", Integer.toString(Integer.MAX_VALUE));
            expireWithLease(client, settings.sessionMs());
            return client;
        }
        client.merge("interceptor.classes", PollRecorder.class.getName(), (theirs, ours) -> theirs + "," + ours);
        // The newer protocol takes these from the broker, and refuses a client that sets them.
        if (!"consumer".equalsIgnoreCase(String.valueOf(client.get("group.protocol")))) {
            client.putIfAbsent(
                    "partition.assignment.strategy", "org.apache.kafka.clients.consumer.CooperativeStickyAssignor");
            client.putIfAbsent("session.timeout.ms", Integer.toString(Settings.DEFAULT_SESSION_MS));
            client.putIfAbsent("heartbeat.interval.ms", "1000");
        }
        return client;
    }

    /** A record that waited out a network cut in the producer would otherwise arrive after the next owner's. */
    static void expireWithLease(Map<String, Object> producer, long sessionMs) {
        long leaseMs = Committer.leaseMs(sessionMs);
        long lingerMs = millis(producer, "linger.ms", 0);
        // Kafka refuses a delivery timeout that is shorter than one request, and a user may have set either.
        long deliveryMs = millis(
                producer,
                "delivery.timeout.ms",
                Math.max(leaseMs, millis(producer, "request.timeout.ms", 0) + lingerMs));
        producer.put("delivery.timeout.ms", Long.toString(deliveryMs));
        producer.putIfAbsent("request.timeout.ms", Long.toString(Math.min(leaseMs, deliveryMs - lingerMs)));
    }

    private static long millis(Map<String, Object> producer, String name, long fallback) {
        return Long.parseLong(producer.getOrDefault(name, fallback).toString().strip());
    }
}
