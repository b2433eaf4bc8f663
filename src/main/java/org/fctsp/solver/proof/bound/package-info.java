/** Held and Karp's lower bound. Start at {@code LowerBound}. */
package org.fctsp.solver.proof.bound;
