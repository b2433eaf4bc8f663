/**
 * Solves sparse linear programs.
 *
 * <p>Start at {@code DualSimplex}. It may use solver.
 */
@NullMarked
package org.fctsp.solver.proof.lp;

import org.jspecify.annotations.NullMarked;
