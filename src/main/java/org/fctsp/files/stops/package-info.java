/** One class for each format of a file of stops. Start at {@code StopFiles}. */
@NullMarked
package org.fctsp.files.stops;

import org.jspecify.annotations.NullMarked;
