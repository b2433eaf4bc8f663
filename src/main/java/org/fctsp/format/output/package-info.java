/**
 * Saves a result as a table, a map file or a page.
 *
 * <p>Start at {@code OutputFormat}. It may use problem, the rest of format, FastCSV and fastexcel.
 */
package org.fctsp.format.output;
