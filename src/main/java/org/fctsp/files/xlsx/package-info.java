/** Reads a workbook's sheets as rows of text. Start at {@code Workbook}. */
@NullMarked
package org.fctsp.files.xlsx;

import org.jspecify.annotations.NullMarked;
