/** Held and Karp's lower bound. Start at {@code LowerBound}. */
@NullMarked
package org.fctsp.solver.proof.bound;

import org.jspecify.annotations.NullMarked;
