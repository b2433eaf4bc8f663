/** What every matrix's reader implements and is given. Start at {@code MatrixFormat}. */
@NullMarked
package org.fctsp.files.matrix.reading;

import org.jspecify.annotations.NullMarked;
