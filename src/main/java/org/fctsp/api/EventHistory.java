package org.fctsp.api;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Uuid;
import org.fctsp.format.Event;
import org.fctsp.kafka.Clients;
import org.fctsp.kafka.TopicReader;
import org.fctsp.kafka.TopicSetup;

/** Gives a job the events that are already in the results topic. */
final class EventHistory {
    private final Clients clients;
    private final String topic;
    private final ResultIndex index = new ResultIndex();

    EventHistory(Clients clients, String topic) {
        this.clients = clients;
        this.topic = topic;
    }

    /** The blocks that have one job's events, each with the time of its first there. */
    private record Trail(String job, Map<ResultIndex.Block, Long> times) {
        long start() {
            return Collections.min(times.values());
        }
    }

    /** A job with no name becomes the latest of its id, if there is one. Two passes, so that no event is kept. */
    void replay(Job job) throws InterruptedException {
        try (TopicReader results = new TopicReader(clients, topic)) {
            results.requireTopic();
            Map<String, Trail> trails = new LinkedHashMap<>();
            for (ResultIndex.Block block : index.find(keyOf(job), results, topicId())) {
                read(
                        results,
                        block,
                        job,
                        (event, timestamp) -> trails.computeIfAbsent(
                                        event.job(), name -> new Trail(name, new LinkedHashMap<>()))
                                .times()
                                .putIfAbsent(block, timestamp));
            }
            trails.values().stream()
                    .reduce((earlier, later) -> later.start() >= earlier.start() ? later : earlier)
                    .ifPresent(trail -> {
                        job.setName(trail.job());
                        trail.times().entrySet().stream()
                                .sorted(Map.Entry.comparingByValue())
                                .forEachOrdered(found ->
                                        read(results, found.getKey(), job, (event, timestamp) -> job.offer(event)));
                    });
        }
    }

    private Uuid topicId() throws InterruptedException {
        try (Admin admin = clients.admin()) {
            return TopicSetup.idOf(admin, topic);
        }
    }

    private static void read(TopicReader results, ResultIndex.Block block, Job job, BiConsumer<Event, Long> listener) {
        byte[] key = keyOf(job);
        results.read(block.partition, block.first, block.end, record -> {
            Event event = Arrays.equals(record.key(), key) ? ResultReader.eventOf(record) : null;
            if (event != null && (job.name() == null || event.job().equals(job.name()))) {
                listener.accept(event, record.timestamp());
            }
        });
    }

    private static byte[] keyOf(Job job) {
        return job.id().getBytes(StandardCharsets.UTF_8);
    }
}
