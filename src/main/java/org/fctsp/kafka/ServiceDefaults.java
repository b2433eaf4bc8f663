package org.fctsp.kafka;

import java.util.Map;
import java.util.regex.Pattern;

/** The client settings that a managed service needs, where its users have not set them. */
public final class ServiceDefaults {
    private static final Pattern EVENT_HUBS =
            Pattern.compile("(?i)\\.servicebus\\.(windows\\.net|usgovcloudapi\\.net|chinacloudapi\\.cn):");

    /** Event Hubs closes the connection on a request of over 1,046,528 bytes, and a producer would try it for ever. */
    private static final String EVENT_HUBS_REQUEST_BYTES = "1000000";

    /** It also drops a connection that has been idle for four minutes, without a word. */
    private static final String EVENT_HUBS_IDLE_MS = "180000";

    private static final String ALLOWED_URLS = "org.apache.kafka.sasl.oauthbearer.allowed.urls";

    private ServiceDefaults() {}

    public static void addTo(Map<String, Object> client) {
        if (EVENT_HUBS.matcher(String.valueOf(client.get("bootstrap.servers"))).find()) {
            client.putIfAbsent("max.request.size", EVENT_HUBS_REQUEST_BYTES);
            client.putIfAbsent("connections.max.idle.ms", EVENT_HUBS_IDLE_MS);
        }
    }

    /**
     * Kafka calls a token endpoint only if a system property lists it too. A list that is set stands. This is for our own
     * processes, whose settings are all the operator's, and not for a program that uses the library.
     */
    public static void allowTokenEndpoint(Map<String, ?> client) {
        Object endpoint = client.get("sasl.oauthbearer.token.endpoint.url");
        if (endpoint != null) {
            System.getProperties().putIfAbsent(ALLOWED_URLS, endpoint.toString().strip());
        }
    }
}
