/** Reads TSPLIB, and its dialects with clusters or fleets. Start at {@code TsplibReader}. */
@NullMarked
package org.fctsp.files.tsplib;

import org.jspecify.annotations.NullMarked;
