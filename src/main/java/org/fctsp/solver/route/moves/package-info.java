/**
 * The moves on a route, of stops or of whole clusters. They know of no cost or rule but through an Evaluator.
 *
 * <p>Start at {@code Route} or {@code Descent}. It may use solver and solver.network.
 */
@NullMarked
package org.fctsp.solver.route.moves;

import org.jspecify.annotations.NullMarked;
