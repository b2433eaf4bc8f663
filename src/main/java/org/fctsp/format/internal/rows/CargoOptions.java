package org.fctsp.format.internal.rows;

import java.util.List;

/**
 * What the user says about loads, optional stops and the stops' vehicles.
 *
 * @param capacity the amounts, of which each has the heading of its column of demands, or else none has
 * @param keepsVehicles whether a column that names each stop's vehicle is used
 */
public record CargoOptions(boolean allOptional, List<Amount> capacity, boolean keepsVehicles) {
    public static final CargoOptions NONE = new CargoOptions(false, List.of(), false);

    /** The heading is empty if it is left to be found. */
    public record Amount(String heading, double value) {}
}
