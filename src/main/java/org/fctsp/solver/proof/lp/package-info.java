/** Solves sparse linear programs. Start at {@code DualSimplex}. */
@NullMarked
package org.fctsp.solver.proof.lp;

import org.jspecify.annotations.NullMarked;
