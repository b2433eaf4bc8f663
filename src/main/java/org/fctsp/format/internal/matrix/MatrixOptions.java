package org.fctsp.format.internal.matrix;

import org.jspecify.annotations.Nullable;

/**
 * What the user says about a matrix.
 *
 * @param measure null to take times if there are any
 * @param raw whether to leave out the repairs
 */
public record MatrixOptions(@Nullable Measure measure, boolean raw) {
    public static final MatrixOptions DEFAULTS = new MatrixOptions(null, false);
}
