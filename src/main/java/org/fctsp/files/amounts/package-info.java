/** Reads loads, their units and their totals from cells. Start at {@code Amounts}. */
package org.fctsp.files.amounts;
