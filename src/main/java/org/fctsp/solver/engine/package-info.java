/** Runs the algorithm that a request names. Start at {@code Engine} or {@code RunningSearch}. */
package org.fctsp.solver.engine;
