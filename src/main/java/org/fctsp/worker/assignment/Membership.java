package org.fctsp.worker.assignment;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.fctsp.worker.health.Cause;
import org.fctsp.worker.health.Failures;
import org.fctsp.worker.health.Health;
import org.jspecify.annotations.Nullable;

/** Judges whether this worker is a working member of its group: it has joined, and the group accepts its commits. */
public final class Membership {
    /** A rebalance can hold up a join or a commit for a session. */
    private static final Duration GRACE = Duration.ofSeconds(12);

    private static final Duration POLLING_THREAD_STUCK = Duration.ofMinutes(3);

    private final String group;
    private final AssignedPartitions assigned;
    private final Committer committer;
    private final Health health;
    private final Health.Condition starting;
    private final Health.Condition outside;
    private final Health.Condition uncommitted;
    private volatile @Nullable String memberId;
    private volatile boolean left;

    public Membership(String group, AssignedPartitions assigned, Committer committer, Health health) {
        this.group = group;
        this.assigned = assigned;
        this.committer = committer;
        this.health = health;
        starting = health.condition();
        outside = health.condition();
        uncommitted = health.condition();
        starting.raise(Cause.STARTING, "Joining the group " + group);
    }

    /** The worker is outside the group, and should be about to join it. */
    public synchronized void joining() {
        memberId = null;
        if (!left) {
            outside.raiseAfter(GRACE, Cause.GROUP, "This worker is not in the group " + group);
        }
    }

    synchronized void joined(String id) {
        memberId = id;
        outside.clear();
    }

    /** The group does not list this member, though no rebalance has said so. */
    public synchronized void dropped(String id) {
        if (id.equals(memberId)) {
            joining();
        }
    }

    /** Takes a failure as the reason for being outside the group. Returns false if the worker is in it. */
    public synchronized boolean explainAbsence(String detail) {
        if (memberId == null) {
            outside.raise(Cause.GROUP, detail);
        }
        return memberId == null;
    }

    /** Null while the worker is outside the group. */
    public @Nullable String memberId() {
        return memberId;
    }

    /** Whether it has partitions, whose commits show if it is still a member. */
    public boolean isCommitting() {
        return memberId != null && !assigned.all().isEmpty();
    }

    /** The consumer has been closed on purpose, so all that it holds is lost. */
    public synchronized void leave() {
        left = true;
        memberId = null;
        assigned.all().forEach(assigned::close);
        Stream.of(starting, outside, uncommitted).forEach(Health.Condition::clear);
    }

    /** Call it often. */
    public synchronized void check() {
        if (left) {
            return;
        }
        if (memberId != null
                && assigned.all().stream()
                        .allMatch(assignment -> assignment.lease().holds())) {
            starting.clear();
        }
        List<Assignment> overdue = assigned.all().stream()
                .filter(assignment -> assignment.lease().lapsedFor().compareTo(GRACE) > 0)
                .toList();
        if (overdue.stream().anyMatch(Assignment::isRestored)) {
            Exception failure = committer.lastFailure();
            uncommitted.raise(
                    Cause.GROUP,
                    "The group " + group + " has not confirmed this worker's partitions"
                            + (failure == null ? "" : ": " + Failures.describe(failure)));
        } else if (!overdue.isEmpty()) {
            uncommitted.raise(Cause.READ, "Some partitions have yet to be taken over");
        } else {
            uncommitted.clear();
        }
        if (committer.sincePollingThreadRan().compareTo(POLLING_THREAD_STUCK) > 0) {
            health.requireRestart(Cause.READ, "The consumer has hung");
        }
    }
}
