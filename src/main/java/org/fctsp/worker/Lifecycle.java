package org.fctsp.worker;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.admin.TopicDescription;
import org.fctsp.worker.assignment.AssignedPartitions;
import org.fctsp.worker.assignment.Cleaner;
import org.fctsp.worker.assignment.Committer;
import org.fctsp.worker.assignment.Membership;
import org.fctsp.worker.assignment.Rebalancer;
import org.fctsp.worker.control.ControlReader;
import org.fctsp.worker.health.Cause;
import org.fctsp.worker.health.Daemons;
import org.fctsp.worker.health.Health;
import org.fctsp.worker.health.Retry;
import org.fctsp.worker.intake.BacklogScanner;
import org.fctsp.worker.intake.ChannelLog;
import org.fctsp.worker.intake.ConsumerMonitor;
import org.fctsp.worker.intake.Intake;
import org.fctsp.worker.topics.TopicMonitor;
import org.jboss.logging.Logger;

/** Starts the worker in order (topics, then the cancels sent so far, then requests), and stops it. */
@Singleton
class Lifecycle {
    private static final Logger LOG = Logger.getLogger(Lifecycle.class);
    private static final long TICK_MS = 200;

    private final ChannelLog channelLog = new ChannelLog();
    private final AtomicBoolean readingControl = new AtomicBoolean();
    private final AtomicBoolean consuming = new AtomicBoolean();
    private final Settings settings;
    private final Health health;
    private final TopicMonitor monitor;
    private final ControlReader control;
    private final Intake intake;
    private final Membership membership;
    private final Committer committer;
    private final Rebalancer rebalancer;
    private final ConsumerMonitor consumerMonitor;
    private final AssignedPartitions assigned;
    private final Cleaner cleaner;
    private final BacklogScanner scanner;
    private volatile boolean stopping;
    private volatile boolean stopped;

    Lifecycle(
            Settings settings,
            Health health,
            TopicMonitor monitor,
            ControlReader control,
            Intake intake,
            Membership membership,
            Committer committer,
            @Identifier("hand-over") Rebalancer rebalancer,
            ConsumerMonitor consumerMonitor,
            AssignedPartitions assigned,
            Cleaner cleaner,
            BacklogScanner scanner) {
        this.settings = settings;
        this.health = health;
        this.monitor = monitor;
        this.control = control;
        this.intake = intake;
        this.membership = membership;
        this.committer = committer;
        this.rebalancer = rebalancer;
        this.consumerMonitor = consumerMonitor;
        this.assigned = assigned;
        this.cleaner = cleaner;
        this.scanner = scanner;
        channelLog.quieten();
        intake.onPollFailure(consumerMonitor::pollFailed);
    }

    /** Runs after the channels are wired. */
    void start(@Observes @Priority(Integer.MAX_VALUE) StartupEvent event) {
        spawn("topics", () -> monitor.run(settings.topicCheckMs(), () -> stopping, this::topicsChecked));
        spawn("tick", () -> Retry.untilDone(health, Cause.GROUP, "Committing", () -> stopped, this::tick));
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        stopping = true;
        health.condition().raise(Cause.STOPPING, "Handing jobs over");
        rebalancer.handOverAll();
        cleaner.finish();
        stopped = true;
    }

    private void topicsChecked() {
        TopicDescription requests = monitor.latest(settings.topics().requests());
        TopicDescription checkpoints = monitor.latest(settings.topics().checkpoints());
        if (requests != null && checkpoints != null) {
            assigned.follow(requests, checkpoints);
        }
        if (!readingControl.getAndSet(true)) {
            spawn("control", () -> control.run(() -> stopping, this::consume));
        }
    }

    private void consume() {
        if (!stopping && !consuming.getAndSet(true)) {
            membership.joining();
            intake.start();
            spawn("backlog", () -> scanner.run(() -> stopping, health));
            spawn("clean", () -> cleaner.run(settings.topicCheckMs(), () -> stopping, health));
            spawn("group", () -> consumerMonitor.run(() -> stopping));
            LOG.infof(
                    "Taking requests from %s, with %d slots", settings.topics().requests(), settings.slots());
        }
    }

    /** Keeps running during shutdown, because the last checkpoints need a renewed lease. */
    private void tick(Health.Condition failing) throws InterruptedException {
        while (!stopped) {
            committer.commitSoon();
            rebalancer.reopenInvalid();
            membership.check();
            failing.clear();
            health.logChanges();
            Thread.sleep(TICK_MS);
        }
    }

    private static void spawn(String name, Runnable task) {
        Daemons.named(name).newThread(task).start();
    }
}
