package org.fctsp.files.output;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.fctsp.format.Event;
import org.jspecify.annotations.Nullable;

/** How far a tour may be from the best possible, in words. */
public final class Gap {
    private Gap() {}

    /** Null if the route has no useful bound, or is late, which the bound ignores. The figure is rounded up. */
    public static @Nullable String describe(Event.Route route) {
        Double bound = route.servesAllOnTime() ? route.lowerBound() : null;
        if (bound != null && route.cost() <= bound) {
            return "the best possible";
        }
        if (bound == null || !(bound > 0) || !Double.isFinite(route.cost())) {
            return null;
        }
        BigDecimal excess = BigDecimal.valueOf(route.cost()).subtract(BigDecimal.valueOf(bound));
        BigDecimal percent = excess.movePointRight(2)
                .divide(BigDecimal.valueOf(bound), route.cost() < 1.001 * bound ? 2 : 1, RoundingMode.UP);
        return "at most " + percent.stripTrailingZeros().toPlainString() + "% above the best possible";
    }
}
