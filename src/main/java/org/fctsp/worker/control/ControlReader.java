package org.fctsp.worker.control;

import java.time.Duration;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.Uuid;
import org.fctsp.kafka.Clients;
import org.fctsp.kafka.TopicReader;
import org.fctsp.worker.health.Cause;
import org.fctsp.worker.health.Health;
import org.fctsp.worker.health.Retry;
import org.fctsp.worker.topics.TopicMonitor;

/** Reads the whole control topic, as every worker does, and again from the start if the topic is made anew. */
public final class ControlReader {
    private static final Duration POLL = Duration.ofMillis(500);

    private final Clients clients;
    private final String topic;
    private final TopicMonitor monitor;
    private final Cancellations cancellations;
    private final Health health;

    public ControlReader(
            Clients clients, String topic, TopicMonitor monitor, Cancellations cancellations, Health health) {
        this.clients = clients;
        this.topic = topic;
        this.monitor = monitor;
        this.cancellations = cancellations;
        this.health = health;
    }

    /**
     * Runs until told to stop. It calls back when it has caught up, or cannot: requests must not wait for this topic.
     */
    public void run(BooleanSupplier stopped, Runnable caughtUp) {
        Retry.untilDone(health, Cause.READ, "Reading the topic " + topic, stopped, failing -> {
            while (!stopped.getAsBoolean()) {
                Uuid id = monitor.id(topic);
                try (TopicReader reader = new TopicReader(clients, topic)) {
                    try {
                        reader.readToEnd(cancellations::note);
                    } finally {
                        caughtUp.run();
                    }
                    while (!stopped.getAsBoolean() && Objects.equals(id, monitor.id(topic))) {
                        reader.poll(POLL).forEach(cancellations::note);
                        failing.clear();
                    }
                }
            }
        });
    }
}
