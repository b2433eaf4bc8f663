/** Finds which sheet, row and column holds what. Start at {@code TableFile} or {@code StopColumns}. */
package org.fctsp.files.columns;
