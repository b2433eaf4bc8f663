package org.fctsp.solver.fleet.plan;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** What a second of lateness, a unit of violation and a unit of priority are worth, in lengths. */
public record Prices(double ofLateness, double ofViolation, double ofPriority) {
    /** Of each, the middle one, or of two the higher. */
    public static Prices median(List<Prices> some) {
        return new Prices(
                median(some, Prices::ofLateness), median(some, Prices::ofViolation), median(some, Prices::ofPriority));
    }

    private static double median(List<Prices> some, ToDoubleFunction<Prices> price) {
        return some.stream().mapToDouble(price).sorted().toArray()[some.size() / 2];
    }
}
