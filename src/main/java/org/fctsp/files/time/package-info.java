/** Reads windows, service times and shifts from a table's columns. Start at {@code StopTimesReader}. */
package org.fctsp.files.time;
