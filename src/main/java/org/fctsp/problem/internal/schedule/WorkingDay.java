package org.fctsp.problem.internal.schedule;

/** What a schedule is made from, apart from the legs' durations. All are seconds on the request's clock. */
public interface WorkingDay {
    double departure();

    double earliest(int stop);

    double latest(int stop);

    double service(int stop);
}
