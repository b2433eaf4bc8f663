package org.fctsp.files.matrix.reading;

import org.fctsp.files.table.TableOptions;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a matrix.
 *
 * @param measure null to take times if there are any
 * @param raw whether to leave out the repairs
 * @param forDurations whether the measure comes from its being the durations, and not from {@code --cost}
 * @param isReplaced whether a flag brings costs in place of any that the file of stops has
 */
public record MatrixOptions(
        @Nullable Measure measure, boolean raw, boolean forDurations, boolean isReplaced, TableOptions table) {
    public static final MatrixOptions DEFAULTS = new MatrixOptions(null, false, false, false, TableOptions.DEFAULTS);
}
