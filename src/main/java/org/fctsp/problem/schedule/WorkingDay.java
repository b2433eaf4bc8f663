package org.fctsp.problem.schedule;

/**
 * What a schedule is made from, apart from the legs' durations. All are seconds on the request's clock, and no array
 * may be changed.
 *
 * @param gaps for each stop, when each window but the last closes and when the next opens, in turn
 * @param breaks for each: its duration, earliest and latest
 */
@SuppressWarnings("ArrayRecordComponent")
public record WorkingDay(
        double departure,
        double finishBy,
        double[] service,
        double[] earliest,
        double[] latest,
        double[][] gaps,
        double[][] breaks) {
    public WorkingDay leavingAt(double time) {
        return new WorkingDay(time, finishBy, service, earliest, latest, gaps, breaks);
    }
}
