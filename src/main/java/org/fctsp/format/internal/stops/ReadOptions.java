package org.fctsp.format.internal.stops;

import java.util.Map;
import org.fctsp.format.Limits;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file of stops.
 *
 * @param columns headings by role
 * @param departure turns a table's columns of times on
 */
public record ReadOptions(
        Map<String, String> columns, @Nullable String departure, Limits limits) {}
