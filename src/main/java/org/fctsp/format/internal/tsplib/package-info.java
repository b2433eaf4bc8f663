/**
 * Reads TSPLIB, and its dialects with clusters.
 *
 * <p>Start at {@code TsplibReader}. It may use problem, format and its tables.
 */
package org.fctsp.format.internal.tsplib;
