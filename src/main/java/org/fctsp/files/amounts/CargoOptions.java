package org.fctsp.files.amounts;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user and the table of vehicles say about loads and optional stops.
 *
 * @param kinds one for each capacity; none if there is no limit
 */
public record CargoOptions(boolean allOptional, List<Kind> kinds) {
    public static final CargoOptions NONE = new CargoOptions(false, List.of());

    /**
     * A kind of load that has a capacity.
     *
     * @param name which leads to its column of demands; empty if that is left to be found
     * @param isTyped whether the user typed the name, which must then be that of a column
     */
    public record Kind(
            String name, boolean isTyped, @Nullable LoadUnit unit) {}
}
