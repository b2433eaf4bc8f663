/** Delimited text as cells, columns and numbers. Start at {@code Table}. */
package org.fctsp.files.table;
