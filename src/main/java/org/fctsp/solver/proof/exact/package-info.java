/** Proves the best tour of a small problem. Start at {@code ExactSearch}. */
@NullMarked
package org.fctsp.solver.proof.exact;

import org.jspecify.annotations.NullMarked;
