package org.fctsp.worker.intake;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.fctsp.kafka.Clients;
import org.fctsp.kafka.TopicSetup;
import org.fctsp.worker.assignment.Membership;
import org.fctsp.worker.health.Cause;
import org.fctsp.worker.health.Failures;
import org.fctsp.worker.health.Health;
import org.fctsp.worker.health.Retry;

/** Turns the request consumer's failures into causes, and asks for a restart when that would bring it back. */
public final class ConsumerMonitor {
    private static final long LOOK_EVERY_MS = 3000;
    /** A consumer that is going to join does so well within this many checks. */
    private static final int MAX_ABSENCES = 4;

    private final Intake intake;
    private final Membership membership;
    private final Health health;
    private final Clients clients;
    private final String group;
    private final String instanceId;
    private final AtomicBoolean pollFailed = new AtomicBoolean();
    private volatile boolean steppedAside;

    public ConsumerMonitor(
            Intake intake, Membership membership, Health health, Clients clients, String group, String instanceId) {
        this.intake = intake;
        this.membership = membership;
        this.health = health;
        this.clients = clients;
        this.group = group;
        this.instanceId = instanceId;
    }

    public synchronized void pollFailed(Throwable failure) {
        if (steppedAside) {
            return;
        }
        pollFailed.set(true);
        Cause cause = Cause.READ.unlessNamedBy(failure);
        String detail = "Polling for requests failed: " + Failures.describe(failure);
        if (cause == Cause.DUPLICATE_INSTANCE) {
            stepAside();
        } else if (!membership.explainAbsence(detail)) {
            health.report(cause, detail);
        }
    }

    /** Joining again would push the other worker out in turn, and each turn would count as a crash of their jobs. */
    private void stepAside() {
        steppedAside = true;
        health.condition()
                .raise(
                        Cause.DUPLICATE_INSTANCE,
                        "Another worker in the group " + group + " has the group.instance.id " + instanceId
                                + "; give each its own");
        membership.leave();
        intake.stop();
    }

    /**
     * Runs until told to stop. Under the consumer protocol a member that the group has refused never tries again, and
     * polls on in silence. A restart helps once the group can be described, and has no one with this instance id.
     */
    public void run(BooleanSupplier stopped) {
        Retry.untilDone(health, Cause.GROUP, "Watching the group " + group, stopped, failing -> {
            for (int absences = 0; !stopped.getAsBoolean(); ) {
                Thread.sleep(LOOK_EVERY_MS);
                boolean stillTrying = pollFailed.getAndSet(false);
                absences = membership.isCommitting() || !isAbsent() || stillTrying ? 0 : absences + 1;
                if (absences >= (steppedAside ? 1 : MAX_ABSENCES)) {
                    health.requireRestart(
                            Cause.GROUP,
                            "The consumer has left the group " + group + " for good, and a restart can join it");
                }
            }
        });
    }

    /** False if the broker will not say. */
    private boolean isAbsent() throws InterruptedException {
        String memberId = membership.memberId();
        boolean absent;
        try (Admin admin = clients.admin()) {
            absent = TopicSetup.get(admin.describeConsumerGroups(List.of(group)).all()).values().stream()
                    .flatMap(description -> description.members().stream())
                    .noneMatch(member -> member.consumerId().equals(memberId)
                            || member.groupInstanceId().equals(Optional.of(instanceId)));
        } catch (KafkaException failure) {
            absent = failure instanceof GroupIdNotFoundException;
        }
        if (absent && memberId != null) {
            membership.dropped(memberId);
        }
        return absent;
    }
}
