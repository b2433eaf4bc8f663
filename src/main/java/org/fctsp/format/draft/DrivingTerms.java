package org.fctsp.format.draft;

import java.util.Arrays;
import java.util.Objects;
import org.fctsp.format.CostUnit;
import org.fctsp.format.Plain;
import org.jspecify.annotations.Nullable;

/**
 * What a VROOM request says of its vehicles' driving. It is applied last, since flags may bring the costs and the speed.
 *
 * @param speedFactor 1 if the request's own matrix has had it already
 * @param perHour what an hour's driving costs in the unit of the fixed costs; NaN if the legs' costs are in that unit
 */
public record DrivingTerms(String profile, double speedFactor, double perHour) {
    public static final double SECONDS_PER_HOUR = 3600;

    /** Whether they need the legs here, so that a name for the costs cannot be sent on. */
    public boolean needLegs(RequestDraft draft) {
        return speedFactor != 1 || hasFixedCost(draft);
    }

    private static boolean hasFixedCost(RequestDraft draft) {
        return draft.costs().fixedCost() > 0
                || draft.fleet().vehicles().stream().anyMatch(own -> own.fixedCost != null && own.fixedCost > 0);
    }

    void apply(RequestDraft draft) {
        CostSource costs = draft.costs();
        DayTimes times = draft.times();
        CostUnit unit = costs.unit();
        Double speed = times.speed();
        boolean countsTime = costs.hasMatrix() && (unit == null ? speed == null : unit.isTime());
        if (countsTime) {
            slow(costs.matrix());
        } else if (speed != null) {
            times.setSpeed(speed * speedFactor);
        }
        slow(costs.durations());
        if (speed == null
                && !costs.hasMatrix()
                && !costs.hasDurations()
                && costs.name() == null
                && times.hasOnlyServices()) {
            times.clear();
            draft.warn(
                    "The service times cannot change the plan, and with no speed it has no times; give --speed to get them.");
        }
        if (!Double.isNaN(perHour)) {
            price(
                    draft,
                    countsTime
                            ? (unit == null ? 1 : 1 / unit.size())
                            : speed == null || costs.hasDurations() ? Double.NaN : speed * speedFactor,
                    countsTime);
        }
        if (!times.hasAny()) {
            times.setSpeed(null);
        }
    }

    private void slow(double @Nullable [][] seconds) {
        for (int from = 0; seconds != null && speedFactor != 1 && from < seconds.length; from++) {
            double[] row = seconds[from];
            Arrays.setAll(row, to -> row[to] / speedFactor);
        }
    }

    /** VROOM weighs a fixed cost against an hour's driving, and we against the legs' own costs, of which a second has so many. */
    private void price(RequestDraft draft, double costPerSecond, boolean countsTime) {
        double scale = costPerSecond * SECONDS_PER_HOUR / perHour;
        if (countsTime && scale != 1) {
            draft.warn("The cost counts the driving's time; at the 'per_hour' of " + Plain.number(perHour, 9)
                    + ", multiply it by " + Plain.number(1 / scale, 6) + " to get VROOM's.");
        }
        if (!Double.isNaN(scale)) {
            draft.costs().setFixedCost(scale * draft.costs().fixedCost());
            draft.fleet().vehicles().stream()
                    .filter(own -> own.fixedCost != null)
                    .forEach(own -> own.fixedCost = scale * Objects.requireNonNull(own.fixedCost));
        } else if (hasFixedCost(draft)) {
            draft.doubts()
                    .raiseIf(
                            problem -> problem.vehicleCount() > 1,
                            "/vehicles",
                            "VROOM weighs the fixed costs against hours of driving, and here they would be added to distances; give --speed, or costs that are durations.");
        }
    }
}
