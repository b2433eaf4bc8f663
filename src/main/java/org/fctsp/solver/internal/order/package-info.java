/**
 * Searches the order of the clusters, pricing each order with its best entries and exits.
 *
 * <p>Start at {@code Reordering}. It may use solver and solver.network.
 */
package org.fctsp.solver.internal.order;
