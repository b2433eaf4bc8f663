/**
 * Reads windows and service times from a table's cells.
 *
 * <p>Start at {@code StopTimesReader}. It may use problem, format and its tables.
 */
package org.fctsp.format.internal.time;
