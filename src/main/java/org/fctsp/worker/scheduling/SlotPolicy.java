package org.fctsp.worker.scheduling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Chooses the jobs that run. The oldest jobs own the slots, so a backlog drains in order. A later job borrows a slot
 * from the one that has run longest: for a first time slice, and after that for as long as it is much the shorter.
 */
final class SlotPolicy {
    /** Long enough for a first good tour. No job is paused within this of its start or its end. */
    private static final long SLICE_NANOS = TimeUnit.MILLISECONDS.toNanos(150);
    /** An owner that has been paused for this long gets a turn, so that a stream of short jobs cannot starve it. */
    private static final long MAX_OWED_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    /** A slot's owner is paused for at most this many times as long as it runs. */
    private static final int PAUSED_PER_RUNNING = 4;
    /** A job that is paused already goes on lending, or two of equal age would swap all the time. */
    private static final Comparator<Ticket> READIEST_LENDER =
            Comparator.comparing((Ticket ticket) -> !ticket.isRunning()).thenComparingLong(Ticket::slotNanos);

    private SlotPolicy() {}

    /** The candidates are in order of arrival, and the time is that since the last choice. */
    static List<Ticket> choose(List<Ticket> candidates, int slots, long passedNanos) {
        int owners = Math.min(slots, candidates.size());
        List<Ticket> chosen = new ArrayList<>(candidates.subList(0, owners));
        chosen.forEach(owner -> account(owner, passedNanos));
        for (Ticket borrower : candidates.subList(owners, candidates.size())) {
            borrower.turnDue = false;
            chosen.stream()
                    .filter(lender -> mayLend(lender, borrower))
                    .max(READIEST_LENDER)
                    .ifPresent(lender -> chosen.set(chosen.indexOf(lender), borrower));
        }
        return chosen;
    }

    private static void account(Ticket owner, long passedNanos) {
        long change = owner.isRunning() ? -PAUSED_PER_RUNNING * passedNanos : passedNanos;
        owner.owedNanos = owner.stage == Ticket.Stage.STARTED
                ? Math.max(0, Math.min(MAX_OWED_NANOS, owner.owedNanos + change))
                : 0;
        owner.turnDue = owner.owedNanos == MAX_OWED_NANOS || (owner.turnDue && owner.owedNanos > 0);
    }

    private static boolean mayLend(Ticket lender, Ticket borrower) {
        long remaining = lender.expectedRemainingNanos();
        return !lender.turnDue
                && lender.slotNanos() >= SLICE_NANOS
                && remaining > SLICE_NANOS
                && (borrower.slotNanos() < SLICE_NANOS || borrower.expectedRemainingNanos() < remaining / 2);
    }
}
