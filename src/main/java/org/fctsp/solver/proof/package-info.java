/** Proves the cheapest cycle by branch and cut. Start at {@code BranchAndCut}. */
@NullMarked
package org.fctsp.solver.proof;

import org.jspecify.annotations.NullMarked;
