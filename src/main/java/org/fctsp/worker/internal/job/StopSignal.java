package org.fctsp.worker.internal.job;

import org.fctsp.worker.internal.assignment.Assignment;
import org.fctsp.worker.internal.control.Cancellations;
import org.fctsp.worker.internal.scheduling.Scheduler;

/** What ends a job's search from outside. */
final class StopSignal {
    private final Cancellations.Watch cancel;
    private final Assignment assignment;
    private final Scheduler.Ticket ticket;

    StopSignal(Cancellations.Watch cancel, Assignment assignment, Scheduler.Ticket ticket) {
        this.cancel = cancel;
        this.assignment = assignment;
        this.ticket = ticket;
    }

    boolean isCancelled() {
        return cancel.isCancelled();
    }

    /** Whether the job is over on this worker. */
    boolean endsJob() {
        return cancel.isCancelled() || assignment.isLeaving();
    }

    /** Whether the search must end, perhaps to start again later. */
    boolean endsSearch() {
        return endsJob() || ticket.mustYield();
    }
}
