/** Reads loads, their units and their totals from cells. Start at {@code Amounts}. */
@NullMarked
package org.fctsp.files.amounts;

import org.jspecify.annotations.NullMarked;
