/** Reads windows, service times and shifts from a table's columns. Start at {@code StopTimesReader}. */
@NullMarked
package org.fctsp.files.time;

import org.jspecify.annotations.NullMarked;
