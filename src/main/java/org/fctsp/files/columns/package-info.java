/** Finds which sheet, row and column holds what. Start at {@code TableFile} or {@code StopColumns}. */
@NullMarked
package org.fctsp.files.columns;

import org.jspecify.annotations.NullMarked;
