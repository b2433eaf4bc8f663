package org.fctsp.format.internal.rows;

import java.util.List;

/**
 * What the user says about loads and optional stops.
 *
 * @param capacity the amounts, of which each has the heading of its column of demands, or else none has
 */
public record CargoOptions(boolean allOptional, List<Amount> capacity) {
    public static final CargoOptions NONE = new CargoOptions(false, List.of());

    /** The heading is empty if it is left to be found. */
    public record Amount(String heading, double value) {}
}
