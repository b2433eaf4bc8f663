/**
 * The default algorithm: it schedules local search, crossover, the search with rules, proofs and the lower bound.
 *
 * <p>Start at {@code Phases}. It may use problem, and all of solver but engine and paper.
 */
@NullMarked
package org.fctsp.solver.memetic;

import org.jspecify.annotations.NullMarked;
