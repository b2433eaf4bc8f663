/** Proves the best tour of a small problem. Start at {@code ExactSearch}. */
package org.fctsp.solver.proof.exact;
