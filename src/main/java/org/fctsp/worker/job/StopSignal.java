package org.fctsp.worker.job;

import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.fctsp.solver.Budget;
import org.fctsp.solver.StopReason;
import org.fctsp.worker.assignment.Assignment;
import org.fctsp.worker.control.Cancellations;
import org.fctsp.worker.scheduling.Ticket;
import org.jspecify.annotations.Nullable;

/** What ends or pauses a job's search from outside. */
final class StopSignal {
    private final Cancellations.Watch cancel;
    private final Assignment assignment;
    private final Ticket ticket;
    private final BooleanSupplier mustStop = this::mustStop;
    private BooleanSupplier deadlinePassed = () -> false;

    StopSignal(Cancellations.Watch cancel, Assignment assignment, Ticket ticket) {
        this.cancel = cancel;
        this.assignment = assignment;
        this.ticket = ticket;
    }

    boolean isCancelled() {
        return cancel.isCancelled();
    }

    @Nullable
    String cancelReason() {
        return cancel.reason();
    }

    /** Whether the job is over on this worker. */
    boolean endsJob() {
        return cancel.isCancelled() || assignment.isLeaving();
    }

    /** Whether the search must end, perhaps to start again later. It does not return while the job is paused. */
    boolean endsSearch() {
        try {
            return mustStop() || !ticket.awaitSlot(mustStop);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return true;
        }
    }

    /** The budget's own clock stands still in a pause, so a deadline needs the real one. Call it before the search. */
    void enforce(Deadline deadline, Budget budget) {
        long endNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(deadline.searchMs());
        deadlinePassed = () -> {
            boolean passed = !deadline.late() && System.nanoTime() - endNanos >= 0;
            if (passed) {
                budget.stop(StopReason.TIME_LIMIT);
            }
            return passed;
        };
    }

    private boolean mustStop() {
        return endsJob() || ticket.mustYield() || deadlinePassed.getAsBoolean();
    }
}
