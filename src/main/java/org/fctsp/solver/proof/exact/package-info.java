/**
 * Proves the best tour of a small problem.
 *
 * <p>Start at {@code ExactSearch}. It may use problem, solver and solver.network.
 */
@NullMarked
package org.fctsp.solver.proof.exact;

import org.jspecify.annotations.NullMarked;
