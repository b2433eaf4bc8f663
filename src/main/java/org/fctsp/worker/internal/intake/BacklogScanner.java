package org.fctsp.worker.internal.intake;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.fctsp.format.Limits;
import org.fctsp.kafka.internal.Clients;
import org.fctsp.worker.internal.assignment.AssignedPartitions;
import org.fctsp.worker.internal.assignment.Assignment;
import org.fctsp.worker.internal.control.Cancellations;
import org.fctsp.worker.internal.health.Cause;
import org.fctsp.worker.internal.health.Health;
import org.fctsp.worker.internal.health.Retry;
import org.fctsp.worker.internal.job.JobRequest;
import org.fctsp.worker.internal.scheduling.Scheduler;

/**
 * Answers cancelled requests that are still in the topic, while the worker is too busy to reach them. It reads ahead
 * only after a cancel, and remembers the ids that it has read, so that the next cancel costs little.
 */
public final class BacklogScanner {
    private static final long TICK_MS = 200;
    private static final int MAX_REMEMBERED = 50_000;
    private static final Duration POLL = Duration.ofMillis(200);
    private static final int MAX_QUIET_POLLS = 50;

    private final Clients clients;
    private final Limits limits;
    private final AssignedPartitions assigned;
    private final Scheduler scheduler;
    private final Cancellations cancellations;
    private final JobLauncher launcher;
    private final Map<Assignment, Backlog> backlogs = new HashMap<>();
    private int remembered;

    private record Waiting(long offset, UUID id, long sentAtMs) {}

    /** A partition's unclaimed requests, up to the first that has not been read. */
    private static final class Backlog {
        final Deque<Waiting> requests = new ArrayDeque<>();
        long unread;
        long cancelsSeen;
    }

    private interface Visitor {
        /** Returns whether to read on. */
        boolean visit(ConsumerRecord<byte[], byte[]> record) throws InterruptedException;
    }

    public BacklogScanner(
            Clients clients,
            Limits limits,
            AssignedPartitions assigned,
            Scheduler scheduler,
            Cancellations cancellations,
            JobLauncher launcher) {
        this.clients = clients;
        this.limits = limits;
        this.assigned = assigned;
        this.scheduler = scheduler;
        this.cancellations = cancellations;
        this.launcher = launcher;
    }

    /** Runs until told to stop. */
    public void run(BooleanSupplier stopped, Health health) {
        Retry.untilDone(health, Cause.READ, "Looking for cancelled requests", stopped, failing -> {
            while (!stopped.getAsBoolean()) {
                forgetClaimed();
                if (!scheduler.hasRoom()) {
                    scan();
                }
                failing.clear();
                Thread.sleep(TICK_MS);
            }
        });
    }

    private void forgetClaimed() {
        backlogs.keySet().removeIf(Assignment::isLeaving);
        backlogs.forEach((assignment, backlog) -> {
            long first = assignment.firstUnclaimed();
            while (!backlog.requests.isEmpty() && backlog.requests.getFirst().offset() < first) {
                backlog.requests.removeFirst();
            }
        });
        remembered = backlogs.values().stream()
                .mapToInt(backlog -> backlog.requests.size())
                .sum();
    }

    private void scan() throws InterruptedException {
        long cancels = cancellations.count();
        List<Assignment> due = assigned.restored().stream()
                .filter(assignment -> backlog(assignment).cancelsSeen < cancels)
                .toList();
        if (due.isEmpty()) {
            return;
        }
        try (KafkaConsumer<byte[], byte[]> reader = clients.reader(null)) {
            Map<TopicPartition, Long> ends =
                    reader.endOffsets(due.stream().map(Assignment::partition).toList());
            for (Assignment assignment : due) {
                scan(reader, assignment, ends.getOrDefault(assignment.partition(), 0L));
                backlog(assignment).cancelsSeen = cancels;
            }
        }
    }

    private void scan(KafkaConsumer<byte[], byte[]> reader, Assignment assignment, long end)
            throws InterruptedException {
        Backlog backlog = backlog(assignment);
        for (Waiting request :
                backlog.requests.stream().filter(this::isCancelled).toList()) {
            read(reader, assignment, request.offset(), request.offset() + 1, record -> {
                answerIfCancelled(record, assignment);
                return false;
            });
            backlog.requests.remove(request);
        }
        read(reader, assignment, Math.max(backlog.unread, assignment.firstUnclaimed()), end, record -> {
            Waiting request = answerIfCancelled(record, assignment);
            if (remembered < MAX_REMEMBERED) {
                remembered++;
                backlog.requests.add(request);
                backlog.unread = record.offset() + 1;
            }
            return record.timestamp() <= cancellations.newestMs();
        });
    }

    /** One at a time, since the worker has no room for more. */
    private Waiting answerIfCancelled(ConsumerRecord<byte[], byte[]> record, Assignment assignment)
            throws InterruptedException {
        Waiting request = new Waiting(
                record.offset(), Cancellations.digest(new JobRequest(record, limits).id()), record.timestamp());
        if (isCancelled(request) && assignment.claimAhead(record.offset())) {
            launcher.launch(record, assignment).awaitClosed();
        }
        return request;
    }

    private boolean isCancelled(Waiting request) {
        return cancellations.isCancelled(request.id(), request.sentAtMs());
    }

    private Backlog backlog(Assignment assignment) {
        return backlogs.computeIfAbsent(assignment, unused -> new Backlog());
    }

    private static void read(
            KafkaConsumer<byte[], byte[]> reader, Assignment assignment, long from, long end, Visitor visitor)
            throws InterruptedException {
        TopicPartition partition = assignment.partition();
        reader.assign(List.of(partition));
        reader.seek(partition, from);
        for (int quiet = 0; from < end && !assignment.isLeaving() && reader.position(partition) < end; quiet++) {
            if (quiet > MAX_QUIET_POLLS) {
                throw new KafkaException("The partition " + partition + " could not be read");
            }
            for (ConsumerRecord<byte[], byte[]> record : reader.poll(POLL)) {
                quiet = 0;
                if (!visitor.visit(record)) {
                    return;
                }
            }
        }
    }
}
