/** What every matrix's reader implements and is given. Start at {@code MatrixFormat}. */
package org.fctsp.files.matrix.reading;
