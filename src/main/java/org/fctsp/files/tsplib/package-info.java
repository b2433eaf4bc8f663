/** Reads TSPLIB, and its dialects with clusters or fleets. Start at {@code TsplibReader}. */
package org.fctsp.files.tsplib;
