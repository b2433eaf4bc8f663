/**
 * The search for a fleet: annealing, a population, and the single-route engine to polish each route. Start at {@code
 * FleetSolver}.
 */
@NullMarked
package org.fctsp.solver.fleet;

import org.jspecify.annotations.NullMarked;
