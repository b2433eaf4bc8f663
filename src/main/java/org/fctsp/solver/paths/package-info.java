/**
 * Searches the order of the clusters, pricing each order with its best entries and exits.
 *
 * <p>Start at {@code Reordering}. It may use solver, solver.network and solver.internal.moves.
 */
@NullMarked
package org.fctsp.solver.paths;

import org.jspecify.annotations.NullMarked;
