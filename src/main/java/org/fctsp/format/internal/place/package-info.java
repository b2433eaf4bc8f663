/**
 * Reads coordinates from a table's cells.
 *
 * <p>Start at {@code Places}. It may use problem, format and its tables.
 */
package org.fctsp.format.internal.place;
