/**
 * The default algorithm: it schedules local search, crossover, exact search and the lower bound.
 *
 * <p>Start at {@code MemeticSolver}. It may use problem, and all of solver but engine and paper.
 */
package org.fctsp.solver.memetic;
