package org.fctsp.worker.publishing;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.fctsp.worker.assignment.Assignment;
import org.jboss.logging.Logger;

/**
 * The jobs that wait for the dead-letter topic, out of the way of the rest. One at a time tries the topic. Those that
 * find the backlog full are left uncommitted in the request topic, and read again once it has drained.
 */
final class DeadLetterBacklog {
    private static final Logger LOG = Logger.getLogger(DeadLetterBacklog.class);
    private static final long WAIT_MS = 100;

    private final int maxJobs;
    private final long maxBytes;
    private final Semaphore turn = new Semaphore(1);
    private final Set<Assignment> toReadAgain = new HashSet<>();
    private int jobs;
    private long bytes;
    private volatile boolean topicFailing;

    DeadLetterBacklog(int maxJobs, long maxBytes) {
        this.maxJobs = maxJobs;
        this.maxBytes = maxBytes;
    }

    /** Whether a new letter should join the backlog without trying the topic. */
    boolean isTopicFailing() {
        return topicFailing;
    }

    /** Runs the write in its turn. It throws {@link Assignment.Ended} if the job must be left for later. */
    void await(Assignment owner, long letterBytes, Outbox.Write write)
            throws InterruptedException, Assignment.Ended, WriteFailure {
        enter(owner, letterBytes);
        try {
            while (!turn.tryAcquire(WAIT_MS, TimeUnit.MILLISECONDS)) {
                if (owner.isLeaving()) {
                    throw new Assignment.Ended();
                }
            }
            try {
                write.run();
                topicFailing = false;
            } finally {
                turn.release();
            }
        } finally {
            leave(letterBytes);
        }
    }

    private synchronized void enter(Assignment owner, long letterBytes) throws Assignment.Ended {
        if (jobs > 0 && (jobs >= maxJobs || bytes + letterBytes > maxBytes)) {
            LOG.warn("Too many dead letters are waiting, so this request will be read again later");
            toReadAgain.removeIf(Assignment::isLeaving);
            toReadAgain.add(owner);
            throw new Assignment.Ended();
        }
        topicFailing = true;
        jobs++;
        bytes += letterBytes;
    }

    private synchronized void leave(long letterBytes) {
        bytes -= letterBytes;
        if (--jobs == 0) {
            topicFailing = false;
            toReadAgain.forEach(Assignment::invalidate);
            toReadAgain.clear();
        }
    }
}
