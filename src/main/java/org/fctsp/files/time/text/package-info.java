/** Reads one time, date, length or window as people write it. Start at {@code TimeCells}. */
@NullMarked
package org.fctsp.files.time.text;

import org.jspecify.annotations.NullMarked;
