/** Searches the order of the clusters, pricing each order with its best entries and exits. Start at {@code Reordering}. */
package org.fctsp.solver.paths;
