package org.fctsp.api;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.fctsp.format.Event;
import org.fctsp.kafka.internal.Clients;
import org.fctsp.kafka.internal.TopicReader;

/** Gives a job the events that are already in the results topic. */
final class EventHistory {
    private EventHistory() {}

    /** A job with no name becomes the latest of its id, if there is one. Two passes, so that no event is kept. */
    static void replay(Clients clients, String topic, Job job) throws InterruptedException {
        try (TopicReader results = new TopicReader(clients, topic)) {
            results.requireTopic();
            Map<String, Long> startTimes = new LinkedHashMap<>();
            readToEnd(results, job, (event, timestamp) -> startTimes.merge(event.job(), timestamp, Math::min));
            startTimes.entrySet().stream()
                    .reduce((earlier, later) -> later.getValue() >= earlier.getValue() ? later : earlier)
                    .ifPresent(start -> {
                        job.setName(start.getKey());
                        results.rewindTo(start.getValue());
                        readToEnd(results, job, (event, timestamp) -> job.offer(event));
                    });
        }
    }

    private static void readToEnd(TopicReader results, Job job, BiConsumer<Event, Long> listener) {
        byte[] key = job.id().getBytes(StandardCharsets.UTF_8);
        results.readToEnd(record -> {
            Event event = Arrays.equals(record.key(), key) ? ResultReader.eventOf(record) : null;
            if (event != null && (job.name() == null || event.job().equals(job.name()))) {
                listener.accept(event, record.timestamp());
            }
        });
    }
}
