package org.fctsp.problem.schedule;

/**
 * A search's way along a route whose breaks have no legs yet. For each count of breaks taken it keeps one state, the
 * least late and then the earliest, and it puts no break off past its latest time. That finds a way that is on time if
 * there is one; a route that is late anyway may do better by the {@link BreakPlanner}.
 */
public final class ScheduleWalk {
    /** Lateness that differs by less is the same lateness, added up in another order. */
    private static final double TIE = 1e-4;

    private final ScheduleEvaluator schedule;
    private final double[] times;
    private final double[] latenesses;
    // The counts that have a state. With only one, the evaluator holds it; with more, it holds the least lateness.
    private int fewest;
    private int most;
    private double nextBreakOpens;

    public ScheduleWalk(ScheduleEvaluator schedule) {
        this.schedule = schedule;
        times = new double[schedule.breakCount() + 1];
        latenesses = new double[times.length];
    }

    /** Serves the first stop, and forgets its lateness, which no order can change. */
    public void depart(int stop) {
        restart();
        schedule.visit(stop, 0);
        schedule.resume(schedule.time(), 0);
    }

    /** Goes back to the beginning of the shift, before any stop. */
    public void restart() {
        schedule.restart();
        fewest = 0;
        most = 0;
        nextBreakOpens = schedule.nextBreakOpens(0);
    }

    /** Serves the first stop of a route. No leg leads there, so no break comes before it. */
    public void beginAt(int stop) {
        schedule.visit(stop, 0);
    }

    /** Drives to the stop and serves it, or with {@code isReturn} drives back to the start. */
    public void visit(int stop, double drive, boolean isReturn) {
        if (fewest == most) {
            double time = schedule.time();
            double lateness = schedule.lateness();
            arrive(stop, drive, isReturn);
            if (schedule.time() <= nextBreakOpens) {
                return;
            }
            times[fewest] = time;
            latenesses[fewest] = lateness;
        }
        visitEachWay(stop, drive, isReturn);
    }

    private void arrive(int stop, double drive, boolean isReturn) {
        if (isReturn) {
            schedule.returnTo(stop, drive);
        } else {
            schedule.visit(stop, drive);
        }
    }

    private void visitEachWay(int stop, double drive, boolean isReturn) {
        // The state that has just taken a break on this leg, and what is left of its drive.
        double time = 0;
        double lateness = Double.POSITIVE_INFINITY;
        double left = 0;
        int taken = fewest;
        for (; taken <= most || lateness < Double.POSITIVE_INFINITY; taken++) {
            if (taken <= most
                    && (Math.abs(latenesses[taken] - lateness) < TIE
                            ? times[taken] + drive <= time + left
                            : latenesses[taken] < lateness)) {
                time = times[taken];
                lateness = latenesses[taken];
                left = drive;
            }
            schedule.resume(time, lateness);
            arrive(stop, left, isReturn);
            times[taken] = schedule.time();
            latenesses[taken] = schedule.lateness();
            if (times[taken] > schedule.nextBreakOpens(taken)) {
                schedule.resume(time, lateness);
                left = schedule.rest(taken, left);
                time = schedule.time();
                lateness = schedule.lateness();
            } else {
                lateness = Double.POSITIVE_INFINITY;
            }
        }
        most = taken - 1;
        while (schedule.isBreakOverdue(fewest, times[fewest])) {
            fewest++;
        }
        double least = latenesses[fewest];
        for (taken = fewest + 1; taken <= most; taken++) {
            least = Math.min(least, latenesses[taken]);
        }
        schedule.resume(times[fewest], least);
        nextBreakOpens = schedule.nextBreakOpens(fewest);
    }

    /** Whether it is between two breaks' hours, where a stretch may be passed at once. */
    public boolean mayPass() {
        return fewest == most;
    }

    /** As {@link ScheduleEvaluator#pass}, if it {@link #mayPass}. */
    public boolean pass(double[] summaries, int at) {
        return schedule.pass(summaries, at, nextBreakOpens);
    }

    /** The least so far. */
    public double lateness() {
        return schedule.lateness();
    }

    /** Ends the route, and returns its lateness. */
    public double finish() {
        if (fewest == most) {
            return schedule.lateness() + schedule.overtime(0);
        }
        double least = Double.POSITIVE_INFINITY;
        for (int taken = fewest; taken <= most; taken++) {
            schedule.resume(times[taken], latenesses[taken]);
            if (!schedule.isBreakOverdue(taken, times[taken])) {
                least = Math.min(least, latenesses[taken] + schedule.overtime(0));
            }
        }
        return least;
    }
}
