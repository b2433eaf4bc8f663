/** Proves the cheapest cycle by branch and cut. Start at {@code BranchAndCut}. */
package org.fctsp.solver.proof;
