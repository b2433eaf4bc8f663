/**
 * Runs the algorithm that a request names.
 *
 * <p>Start at {@code Engine} or {@code RunningSearch}. It may use problem, and the rest of solver.
 */
package org.fctsp.solver.engine;
