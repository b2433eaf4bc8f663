package org.fctsp.worker.replace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.fctsp.kafka.Clients;
import org.fctsp.kafka.TopicIds;
import org.fctsp.kafka.TopicReader;
import org.fctsp.kafka.TopicSetup;
import org.fctsp.worker.checkpoint.Checkpoint;
import org.fctsp.worker.control.RequestStamp;
import org.jspecify.annotations.Nullable;

/** Finds the requests of an id that the group has not committed. It reads each once, and only when it is asked. */
public final class UnfinishedRequests {
    private static final int MAX_REMEMBERED = 50_000;

    private final Clients clients;
    private final String group;
    private final String topic;
    private final Function<ConsumerRecord<byte[], byte[]>, RequestStamp> stamps;
    private final Map<Integer, Tail> tails = new HashMap<>();
    private @Nullable Admin admin;
    private @Nullable TopicReader reader;
    private @Nullable String topicId;
    private int remembered;

    /** The fingerprint is that of its checkpoints. */
    record Found(RequestStamp stamp, String fingerprint) {}

    /** A partition's uncommitted requests, up to the first that has not been read. */
    private static final class Tail {
        final Deque<Found> requests = new ArrayDeque<>();
        long unread;
    }

    public UnfinishedRequests(
            Clients clients,
            String group,
            String topic,
            Function<ConsumerRecord<byte[], byte[]>, RequestStamp> stamps) {
        this.clients = clients;
        this.group = group;
        this.topic = topic;
        this.stamps = stamps;
    }

    synchronized List<Found> before(RequestStamp replacement) throws InterruptedException {
        if (reader == null) {
            reader = new TopicReader(clients, topic);
        }
        Map<TopicPartition, Long> firsts = forgetCommitted(reader);
        Predicate<Found> isReplaced =
                request -> request.stamp.id().equals(replacement.id()) && request.stamp.isBefore(replacement);
        List<Found> found = new ArrayList<>();
        tails.values().forEach(tail -> tail.requests.stream().filter(isReplaced).forEach(found::add));
        reader.read(firsts, reader.endsAt(replacement.sentAtMs()), record -> {
            Found request = new Found(stamps.apply(record), Checkpoint.fingerprint(record));
            if (isReplaced.test(request)) {
                found.add(request);
            }
            if (remembered < MAX_REMEMBERED) {
                remembered++;
                tail(record.partition()).requests.add(request);
                tail(record.partition()).unread = record.offset() + 1;
            }
        });
        return found;
    }

    /** Returns where to read each partition from. */
    private Map<TopicPartition, Long> forgetCommitted(TopicReader requests) throws InterruptedException {
        if (admin == null) {
            admin = clients.admin();
        }
        String id = TopicSetup.idOf(admin, topic).toString();
        if (TopicIds.differ(topicId, id)) {
            tails.clear();
        }
        topicId = id;
        Map<TopicPartition, OffsetAndMetadata> committed =
                TopicSetup.get(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
        Map<TopicPartition, Long> firsts = new HashMap<>();
        requests.beginnings().forEach((partition, beginning) -> {
            OffsetAndMetadata commit = committed.get(partition);
            long first = Math.max(beginning, commit == null ? 0 : commit.offset());
            Tail tail = tail(partition.partition());
            while (!tail.requests.isEmpty() && tail.requests.getFirst().stamp.offset() < first) {
                tail.requests.removeFirst();
            }
            firsts.put(partition, Math.max(first, tail.unread));
        });
        remembered =
                tails.values().stream().mapToInt(tail -> tail.requests.size()).sum();
        return firsts;
    }

    private Tail tail(int partition) {
        return tails.computeIfAbsent(partition, unused -> new Tail());
    }
}
