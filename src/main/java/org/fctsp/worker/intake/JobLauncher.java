package org.fctsp.worker.intake;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.fctsp.worker.assignment.Assignment;
import org.fctsp.worker.assignment.Committer;
import org.fctsp.worker.health.Cause;
import org.fctsp.worker.health.Daemons;
import org.fctsp.worker.health.Failures;
import org.fctsp.worker.health.Health;
import org.fctsp.worker.job.JobRunner;
import org.fctsp.worker.scheduling.Scheduler;
import org.fctsp.worker.scheduling.Ticket;
import org.jboss.logging.Logger;
import org.jboss.logging.MDC;

/** Gives each claimed request a place in the scheduler and a thread, and releases it when its job ends. */
public final class JobLauncher {
    private static final Logger LOG = Logger.getLogger(JobLauncher.class);

    private final Scheduler scheduler;
    private final JobRunner runner;
    private final Committer committer;
    private final Health health;
    private final Executor threads = Executors.newCachedThreadPool(Daemons.named("job"));

    public JobLauncher(Scheduler scheduler, JobRunner runner, Committer committer, Health health) {
        this.scheduler = scheduler;
        this.runner = runner;
        this.committer = committer;
        this.health = health;
    }

    Ticket launch(ConsumerRecord<byte[], byte[]> record, Assignment assignment) {
        Ticket ticket = scheduler.admit(Math.max(0, record.serializedValueSize()));
        threads.execute(() -> run(record, assignment, ticket));
        return ticket;
    }

    private void run(ConsumerRecord<byte[], byte[]> record, Assignment assignment, Ticket ticket) {
        boolean finished = false;
        try (ticket) {
            runner.run(record, assignment, ticket);
            finished = true;
        } catch (Assignment.Ended | InterruptedException handedOver) {
            LOG.info("The job is handed over");
        } catch (RuntimeException | Error failure) {
            // Its offset can never be committed now. A restart has it delivered again.
            health.requireRestart(Cause.WRITE, "A job could not be given its final event");
            LOG.error("The job could not be given a final event", Failures.withoutMessage(failure));
        } finally {
            assignment.release(record.offset(), finished);
            MDC.clear();
        }
        if (finished) {
            committer.commitSoon();
        }
    }
}
