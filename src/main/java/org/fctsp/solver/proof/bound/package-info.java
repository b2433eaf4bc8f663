/**
 * Held and Karp's lower bound.
 *
 * <p>Start at {@code LowerBound}. It may use problem, solver and solver.network.
 */
package org.fctsp.solver.proof.bound;
