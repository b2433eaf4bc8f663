package org.fctsp.problem.schedule;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A vehicle's shift, on the clock of some {@link StopHours}. */
final class ShiftHours {
    final double departure;
    final double finishBy;
    final double[] breakDurations;
    final double[] breakOpens;
    final double[] breakCloses;

    /** With no day, it has no end. */
    ShiftHours(@Nullable WorkingDay day, double zero) {
        departure = day == null ? 0 : day.departure() - zero;
        finishBy = day == null ? Double.POSITIVE_INFINITY : day.finishBy() - zero;
        double[][] breaks = day == null ? new double[0][] : day.breaks();
        breakDurations = Stream.of(breaks).mapToDouble(rest -> rest[0]).toArray();
        breakOpens = Stream.of(breaks).mapToDouble(rest -> rest[1] - zero).toArray();
        breakCloses = Stream.of(breaks).mapToDouble(rest -> rest[2] - zero).toArray();
    }
}
