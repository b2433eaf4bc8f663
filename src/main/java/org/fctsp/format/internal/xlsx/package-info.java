/**
 * Reads a workbook's sheets as rows of text.
 *
 * <p>Start at {@code Workbook}. It may use problem, format, and its inputs and tables.
 */
package org.fctsp.format.internal.xlsx;
