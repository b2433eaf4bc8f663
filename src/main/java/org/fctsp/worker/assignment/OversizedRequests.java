package org.fctsp.worker.assignment;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.TopicPartition;
import org.fctsp.kafka.Clients;
import org.fctsp.kafka.OversizedRecord;
import org.fctsp.kafka.TopicSetup;

/** Gets the request consumer past the records that it cannot unpack. Each still becomes a job, which is rejected. */
public final class OversizedRequests {
    private static final long RESTORE_WAIT_MS = 50;

    /** A little longer than it takes to get here from the failed poll. */
    private static final Duration JUST_NOW = Duration.ofSeconds(2);

    private final Clients clients;
    private final AssignedPartitions assigned;
    private final PollingThread pollingThread;

    public OversizedRequests(Clients clients, AssignedPartitions assigned, PollingThread pollingThread) {
        this.clients = clients;
        this.assigned = assigned;
        this.pollingThread = pollingThread;
    }

    /** For after a poll has run out of memory. Returns whether the consumer is fit to go on. */
    public boolean skip() throws InterruptedException {
        while (assigned.restored().size() < assigned.all().size()) {
            Thread.sleep(RESTORE_WAIT_MS);
        }
        // A restore seeks, which drops the fetch that failed. The record is then met again, at a known position.
        boolean hasSought =
                assigned.restored().stream().anyMatch(own -> own.sinceRestored().compareTo(JUST_NOW) < 0);
        Map<TopicPartition, Assignment> owned = new HashMap<>();
        Map<TopicPartition, Long> positions = new HashMap<>();
        for (Assignment assignment : assigned.restored()) {
            owned.put(assignment.partition(), assignment);
            positions.put(assignment.partition(), assignment.nextOffset());
        }
        List<OversizedRecord> found = OversizedRecord.find(clients, positions);
        TopicSetup.get(pollingThread.run(consumer -> found.forEach(record -> {
            Assignment assignment = Objects.requireNonNull(owned.get(record.topicPartition()));
            if (!assignment.isLeaving()) {
                consumer.seek(record.topicPartition(), record.offset() + 1);
                assignment.polled(List.of(record), record.offset() + 1);
            }
        })));
        return hasSought || !found.isEmpty();
    }
}
