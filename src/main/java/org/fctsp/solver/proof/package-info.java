/**
 * Proves the cheapest cycle by branch and cut.
 *
 * <p>Start at {@code BranchAndCut}. It may use solver.network, solver.internal.bound and solver.internal.lp.
 */
@NullMarked
package org.fctsp.solver.proof;

import org.jspecify.annotations.NullMarked;
