package org.fctsp.problem;

import java.time.LocalTime;

/** When service may begin, and when it should have begun, in seconds. An open end is infinite. */
public record Window(double earliest, double latest) {
    /** On a clock that counts from midnight. */
    public static Window of(LocalTime earliest, LocalTime latest) {
        return new Window(earliest.toNanoOfDay() / 1e9, latest.toNanoOfDay() / 1e9);
    }
}
