/**
 * Makes stops of a table's rows, or of a map file's points.
 *
 * <p>Start at {@code TableStops} or {@code Features}. It may use problem, and format's readers of tables, places and
 * times.
 */
package org.fctsp.format.internal.rows;
