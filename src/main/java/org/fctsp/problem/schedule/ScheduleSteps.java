package org.fctsp.problem.schedule;

import static org.fctsp.problem.schedule.ScheduleEvaluator.lateBy;

import java.util.Arrays;

/**
 * Steps along a route whose breaks have no legs yet, in either direction. A state lies in the caller's array, and has a
 * time and a lateness for each count of breaks taken. Going forwards, the time is when the vehicle leaves a stop; going
 * backwards, by when it must arrive there.
 *
 * <p>Each count keeps the least late way, and then the one with the most time in hand. That finds a way that is on time if
 * there is one; a route that is late anyway may do better by the {@link BreakPlanner}.
 */
public final class ScheduleSteps {
    private static final double NONE = Double.POSITIVE_INFINITY;

    /** Lateness that differs by less is the same lateness, added up in another order. */
    private static final double TIE = 1e-4;

    private final StopHours hours;
    private final double[] opens;
    private final double[] closes;
    private final double[] service;
    private final double departure;
    private final double finishBy;
    private final int breaks;
    private final double[] breakDurations;
    private final double[] breakOpens;
    private final double[] breakCloses;
    private final double[] joined;

    /** It is for one thread. */
    public ScheduleSteps(StopHours hours, WorkingDay day) {
        this.hours = hours;
        opens = hours.opens;
        closes = hours.closes;
        service = hours.service;
        ShiftHours shift = new ShiftHours(day, hours.zero);
        departure = shift.departure;
        finishBy = shift.finishBy;
        breakDurations = shift.breakDurations;
        breakOpens = shift.breakOpens;
        breakCloses = shift.breakCloses;
        breaks = breakDurations.length;
        joined = new double[stateSize()];
    }

    public int stateSize() {
        return 2 * (breaks + 1);
    }

    public boolean hasBreaks() {
        return breaks > 0;
    }

    /** Whether {@link #join} gives the time warp of a late route too, wherever it is cut. */
    public boolean joinsExactly() {
        return breaks == 0 && !hours.hasGaps;
    }

    /** The state on leaving the start. */
    public void depart(double[] states, int into, int start, boolean warps) {
        Arrays.fill(states, into, into + stateSize(), NONE);
        serve(states, into, start, departure, 0, warps);
    }

    private void serve(double[] states, int into, int stop, double arrival, double lateness, boolean warps) {
        double begin = hours.beginAt(stop, arrival);
        double late = lateBy(begin, closes[stop]);
        states[into] = (warps ? begin - late : begin) + service[stop];
        states[into + 1] = lateness + late;
    }

    /**
     * Drives to the stop and serves it. The new state may take the place of the old.
     *
     * @param warps whether a late vehicle pays, and goes on as if it had come in time
     */
    public void visit(
            double[] from, int at, double[] to, int into, int stop, double drive, boolean mayRest, boolean warps) {
        if (breaks == 0) {
            serve(to, into, stop, from[at] + drive, from[at + 1], warps);
        } else {
            visitEachWay(from, at, to, into, stop, drive, mayRest, warps);
        }
    }

    private void visitEachWay(
            double[] from, int at, double[] to, int into, int stop, double drive, boolean mayRest, boolean warps) {
        // The way that has just taken a break on this leg, and what is left of its drive.
        double time = NONE;
        double lateness = NONE;
        double left = 0;
        for (int taken = 0; taken <= breaks; taken++) {
            int own = into + 2 * taken;
            double otherTime = from[at + 2 * taken];
            double otherLateness = from[at + 2 * taken + 1];
            if (otherLateness < lateness + TIE
                    && (otherLateness < lateness - TIE || otherTime + drive <= time + left)) {
                time = otherTime;
                lateness = otherLateness;
                left = drive;
            }
            if (lateness == NONE) {
                to[own + 1] = NONE;
                continue;
            }
            serve(to, own, stop, time + left, lateness, warps);
            if (mayRest && taken < breaks && to[own] > breakOpens[taken]) {
                // No break is put off past its latest time.
                to[own + 1] = lateBy(to[own], breakCloses[taken]) > 0 ? NONE : to[own + 1];
                double begin = time < breakOpens[taken] ? breakOpens[taken] : time;
                double late = lateBy(begin, breakCloses[taken]);
                left = begin - time < left ? left - (begin - time) : 0;
                lateness += late;
                time = (warps ? begin - late : begin) + breakDurations[taken];
            } else {
                lateness = NONE;
            }
        }
    }

    /** The least of a state. */
    public double lateness(double[] states, int at) {
        double least = states[at + 1];
        for (int taken = 1; taken <= breaks; taken++) {
            least = states[at + 2 * taken + 1] < least ? states[at + 2 * taken + 1] : least;
        }
        return least;
    }

    /** The lateness of a route that ends in this state. */
    public double finish(double[] states, int at) {
        double least = NONE;
        for (int own = at; own < at + stateSize(); own += 2) {
            least = states[own + 1] == NONE ? least : Math.min(least, states[own + 1] + lateBy(states[own], finishBy));
        }
        return least;
    }

    /** The state, going backwards, once the route has ended. A break may be left out if that is by its latest time. */
    public void end(double[] states, int into) {
        for (int taken = 0; taken <= breaks; taken++) {
            states[into + 2 * taken] = taken < breaks ? Math.min(finishBy, breakCloses[taken]) : finishBy;
            states[into + 2 * taken + 1] = 0;
        }
    }

    /** Steps back over a leg, to the arrival at the stop that it leaves. The new state may take the place of the old. */
    public void arriveBy(double[] from, int at, double[] to, int into, int stop, double drive, boolean mayRest) {
        if (breaks == 0) {
            beginBy(to, into, stop, from[at] - drive, from[at + 1]);
            return;
        }
        leaveBy(from, at, to, into, drive, mayRest);
        for (int own = into; own < into + stateSize(); own += 2) {
            beginBy(to, own, stop, to[own], to[own + 1]);
        }
    }

    private void beginBy(double[] states, int into, int stop, double leave, double lateness) {
        double begin = leave - service[stop] < closes[stop] ? leave - service[stop] : closes[stop];
        states[into] = begin < opens[stop] ? opens[stop] : hours.arriveBy(stop, begin);
        states[into + 1] = lateness + lateBy(opens[stop], begin);
    }

    /** By when the vehicle must set out on the leg. */
    private void leaveBy(double[] from, int at, double[] to, int into, double drive, boolean mayRest) {
        // Of the way with one more break taken: the latest for the clock, and for the clock with the drive that is
        // left.
        double clock = NONE;
        double arrival = NONE;
        double lateness = NONE;
        for (int taken = breaks; taken >= 0; taken--) {
            if (mayRest && taken < breaks) {
                double duration = breakDurations[taken];
                clock = clock - duration < breakCloses[taken] ? clock - duration : breakCloses[taken];
                arrival -= duration;
                lateness += lateBy(breakOpens[taken], clock < arrival ? clock : arrival);
                clock = clock < breakOpens[taken] ? breakOpens[taken] : clock;
                arrival = arrival < breakOpens[taken] ? breakOpens[taken] : arrival;
            } else {
                lateness = NONE;
            }
            double leave = clock < arrival - drive ? clock : arrival - drive;
            double plainArrival = from[at + 2 * taken];
            double plainLateness = from[at + 2 * taken + 1];
            if (plainLateness < lateness + TIE && (plainLateness < lateness - TIE || plainArrival - drive >= leave)) {
                clock = NONE;
                arrival = plainArrival;
                lateness = plainLateness;
                leave = arrival - drive;
            }
            to[into + 2 * taken] = leave;
            to[into + 2 * taken + 1] = lateness;
        }
    }

    /** The time warp of a route, from the states at the two ends of one of its legs. It is 0 only if that is on time. */
    public double join(double[] forwards, int at, double[] backwards, int from, double drive, boolean mayRest) {
        if (breaks == 0) {
            return forwards[at + 1] + lateBy(forwards[at] + drive, backwards[from]) + backwards[from + 1];
        }
        leaveBy(backwards, from, joined, 0, drive, mayRest);
        double least = NONE;
        for (int own = 0; own < joined.length; own += 2) {
            double warp = forwards[at + own + 1] + lateBy(forwards[at + own], joined[own]) + joined[own + 1];
            least = warp < least ? warp : least;
        }
        return least;
    }

    /** What one stop right after another cannot avoid, unless the first is late. */
    public double leastLateness(int from, int to, double drive) {
        return lateBy(opens[from] + service[from] + drive, closes[to]);
    }
}
