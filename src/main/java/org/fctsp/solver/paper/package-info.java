/**
 * Alsheddy's memetic algorithm, as published.
 *
 * <p>Start at {@code PaperSolver}. It may use problem, solver and solver.network.
 */
package org.fctsp.solver.paper;
