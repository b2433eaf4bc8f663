/** Solves sparse linear programs. Start at {@code DualSimplex}. */
package org.fctsp.solver.proof.lp;
