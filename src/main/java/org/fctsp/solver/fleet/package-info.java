/**
 * The search for a fleet: annealing, a population, and the single-route engine to polish each route. Start at {@code
 * FleetSolver}.
 */
package org.fctsp.solver.fleet;
