/**
 * Nagata and Kobayashi's edge assembly crossover, and the population that it breeds.
 *
 * <p>Start at {@code Population}. It may use solver, solver.network and solver.local.
 */
package org.fctsp.solver.tour.eax;
