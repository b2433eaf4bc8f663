package org.fctsp.worker.intake;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.fctsp.format.Limits;
import org.fctsp.kafka.TopicReader;
import org.fctsp.worker.assignment.AssignedPartitions;
import org.fctsp.worker.assignment.Assignment;
import org.fctsp.worker.control.Cancellations;
import org.fctsp.worker.control.RequestStamp;
import org.fctsp.worker.health.Cause;
import org.fctsp.worker.health.Health;
import org.fctsp.worker.health.Retry;
import org.fctsp.worker.job.JobRequest;
import org.fctsp.worker.replace.Replacements;
import org.fctsp.worker.scheduling.Scheduler;
import org.fctsp.worker.scheduling.Ticket;

/**
 * Answers cancelled requests that are still in the topic, while the worker is too busy to reach them. It reads ahead
 * only after a cancel, and remembers the ids that it has read, so that the next cancel costs little.
 */
public final class BacklogScanner {
    private static final long TICK_MS = 200;
    private static final int MAX_REMEMBERED = 50_000;

    private final Supplier<TopicReader> readers;
    private final Limits limits;
    private final AssignedPartitions assigned;
    private final Scheduler scheduler;
    private final Cancellations cancellations;
    private final JobLauncher launcher;
    private final ReplacementFinder replacements;
    private final Map<Assignment, Backlog> backlogs = new HashMap<>();

    /** The replacements that it has launched, and that still wait for earlier jobs. */
    private final Map<RequestStamp, Ticket> waiting = new HashMap<>();

    private int remembered;

    /** A partition's unclaimed requests, up to the first that has not been read. */
    private static final class Backlog {
        final Deque<RequestStamp> requests = new ArrayDeque<>();
        long unread;
        long cancelsSeen;
    }

    public BacklogScanner(
            Supplier<TopicReader> readers,
            Limits limits,
            AssignedPartitions assigned,
            Scheduler scheduler,
            Cancellations cancellations,
            Replacements replacements,
            JobLauncher launcher) {
        this.readers = readers;
        this.limits = limits;
        this.assigned = assigned;
        this.scheduler = scheduler;
        this.cancellations = cancellations;
        this.replacements = new ReplacementFinder(limits, replacements);
        this.launcher = launcher;
    }

    /** Runs until told to stop. */
    public void run(BooleanSupplier stopped, Health health) {
        Retry.untilDone(health, Cause.READ, "Looking for cancelled requests", stopped, failing -> {
            while (!stopped.getAsBoolean()) {
                forgetClaimed();
                if (!scheduler.hasRoom()) {
                    scanWhileFull(stopped, failing);
                }
                failing.clear();
                Thread.sleep(TICK_MS);
            }
        });
    }

    private void scanWhileFull(BooleanSupplier stopped, Health.Condition failing) throws InterruptedException {
        try (TopicReader reader = readers.get()) {
            do {
                replacements.lookAhead(reader, assigned.restored());
                scan(reader);
                failing.clear();
                Thread.sleep(TICK_MS);
                forgetClaimed();
            } while (!stopped.getAsBoolean() && !scheduler.hasRoom());
        }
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
        waiting.values().removeIf(ticket -> ticket.awaitClosed(0));
    }

    private void scan(TopicReader reader) {
        long cancels = cancellations.count();
        List<Assignment> due = assigned.restored().stream()
                .filter(assignment -> backlog(assignment).cancelsSeen < cancels)
                .toList();
        Map<TopicPartition, Long> ends = due.isEmpty() ? Map.of() : reader.endsAt(cancellations.newestMs());
        for (Assignment assignment : due) {
            long before = backlog(assignment).cancelsSeen;
            try {
                backlog(assignment).cancelsSeen = cancels;
                scan(reader, assignment, ends.getOrDefault(assignment.partition(), 0L));
            } catch (KafkaException failure) {
                backlog(assignment).cancelsSeen = before;
                throw failure;
            }
        }
    }

    private void scan(TopicReader reader, Assignment assignment, long end) {
        Backlog backlog = backlog(assignment);
        for (RequestStamp request :
                backlog.requests.stream().filter(cancellations::isCancelled).toList()) {
            if (mayLaunch(request, backlog)) {
                reader.read(
                        assignment.partition(),
                        request.offset(),
                        request.offset() + 1,
                        record -> answer(record, request, assignment));
                backlog.requests.remove(request);
            }
        }
        reader.read(assignment.partition(), Math.max(backlog.unread, assignment.firstUnclaimed()), end, record -> {
            RequestStamp request = new JobRequest(record, limits).stamp();
            if (cancellations.isCancelled(request) && mayLaunch(request, backlog)) {
                answer(record, request, assignment);
            }
            if (remembered < MAX_REMEMBERED) {
                remembered++;
                backlog.requests.add(request);
                backlog.unread = record.offset() + 1;
            }
        });
    }

    /**
     * A replacement is put off while an older one waits, so that they cannot pile up. The oldest of all is never put
     * off, and it waits for no other replacement.
     */
    private boolean mayLaunch(RequestStamp request, Backlog backlog) {
        boolean isPutOff = request.replaces() && waiting.keySet().stream().anyMatch(other -> other.isBefore(request));
        backlog.cancelsSeen = isPutOff ? 0 : backlog.cancelsSeen;
        return !isPutOff;
    }

    /** One at a time, since the worker has no room for more. A replacement may need this scanner to go on, though. */
    private void answer(ConsumerRecord<byte[], byte[]> record, RequestStamp request, Assignment assignment) {
        if (assignment.claimAhead(record.offset())) {
            Ticket ticket = launcher.launch(record, assignment);
            if (!ticket.awaitClosed(request.replaces() ? TICK_MS : Long.MAX_VALUE)) {
                waiting.put(request, ticket);
            }
        }
    }

    private Backlog backlog(Assignment assignment) {
        return backlogs.computeIfAbsent(assignment, unused -> new Backlog());
    }
}
