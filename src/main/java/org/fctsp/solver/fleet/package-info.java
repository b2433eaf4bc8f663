/**
 * The search for a fleet: annealing, a population, and the single-route engine to polish each route.
 *
 * <p>Start at {@code FleetSolver}. It may use problem, and all of solver but engine and paper.
 */
@NullMarked
package org.fctsp.solver.fleet;

import org.jspecify.annotations.NullMarked;
