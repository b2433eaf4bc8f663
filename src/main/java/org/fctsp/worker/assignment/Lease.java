package org.fctsp.worker.assignment;

import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * The time for which an assignment is sure to be this worker's. The group cannot give a partition away within a session
 * of an accepted commit.
 */
final class Lease {
    private final LongSupplier nanoClock;
    private long endNanos;
    private boolean granted;
    private boolean doubted;

    Lease(LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
        endNanos = nanoClock.getAsLong();
    }

    /**
     * Returns whether the lease now runs to the given time. One that has lapsed takes two commits: an empty group
     * accepts the commit of a member that it has dropped, which learns of that only in its next poll.
     */
    synchronized boolean renew(long sentNanos, long newEndNanos) {
        doubted = granted && !doubted && sentNanos - endNanos >= 0;
        if (!doubted) {
            endNanos = newEndNanos;
            granted = true;
        }
        return !doubted;
    }

    synchronized boolean holds() {
        return endNanos - nanoClock.getAsLong() > 0;
    }

    /** Since it ran out, or was first wanted. Negative while it holds. */
    synchronized Duration lapsedFor() {
        return Duration.ofNanos(nanoClock.getAsLong() - endNanos);
    }
}
