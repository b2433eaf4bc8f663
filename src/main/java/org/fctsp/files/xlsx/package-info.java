/** Reads a workbook's sheets as rows of text. Start at {@code Workbook}. */
package org.fctsp.files.xlsx;
