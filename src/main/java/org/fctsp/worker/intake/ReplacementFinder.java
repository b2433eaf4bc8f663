package org.fctsp.worker.intake;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.fctsp.format.Limits;
import org.fctsp.kafka.TopicReader;
import org.fctsp.worker.assignment.Assignment;
import org.fctsp.worker.job.JobRequest;
import org.fctsp.worker.replace.Replacements;

/** Announces the replacements in a backlog that has stopped moving, perhaps because of the very jobs that they replace. */
final class ReplacementFinder {
    private static final long EVERY_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Limits limits;
    private final Replacements replacements;
    private final Map<Assignment, Long> heads = new HashMap<>();
    private final Map<Assignment, Long> unread = new HashMap<>();
    private long lookedNanos = System.nanoTime();

    ReplacementFinder(Limits limits, Replacements replacements) {
        this.limits = limits;
        this.replacements = replacements;
    }

    void lookAhead(TopicReader reader, List<Assignment> assignments) {
        if (System.nanoTime() - lookedNanos < EVERY_NANOS) {
            return;
        }
        lookedNanos = System.nanoTime();
        heads.keySet().retainAll(assignments);
        unread.keySet().retainAll(assignments);
        Map<TopicPartition, Long> firsts = new HashMap<>();
        for (Assignment assignment : assignments) {
            long head = assignment.firstUnclaimed();
            if (Objects.equals(heads.put(assignment, head), head)) {
                firsts.put(assignment.partition(), Math.max(head, unread.getOrDefault(assignment, 0L)));
            }
        }
        Map<TopicPartition, Long> ends = reader.endsAt(Long.MAX_VALUE);
        reader.read(firsts, ends, this::announceIfReplacing);
        assignments.stream()
                .filter(assignment -> firsts.containsKey(assignment.partition()))
                .forEach(assignment -> unread.put(assignment, ends.getOrDefault(assignment.partition(), 0L)));
    }

    private void announceIfReplacing(ConsumerRecord<byte[], byte[]> record) {
        JobRequest request = new JobRequest(record, limits);
        try {
            if (request.stamp().replaces()) {
                // If that is denied, its own job will say so.
                replacements.tryToAnnounce(request.id(), request.stamp());
            }
        } catch (InterruptedException interrupted) {
            throw new InterruptException(interrupted);
        }
    }
}
