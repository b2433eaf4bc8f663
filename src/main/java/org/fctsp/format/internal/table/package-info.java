/**
 * Delimited text as cells, columns and numbers.
 *
 * <p>Start at {@code Table} or {@code Columns}. It may use problem, format and FastCSV.
 */
package org.fctsp.format.internal.table;
