/** Delimited text as cells, columns and numbers. Start at {@code Table}. */
@NullMarked
package org.fctsp.files.table;

import org.jspecify.annotations.NullMarked;
