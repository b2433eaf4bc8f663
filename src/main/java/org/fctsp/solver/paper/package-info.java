/** Alsheddy's memetic algorithm, as published. Start at {@code PaperSolver}. */
package org.fctsp.solver.paper;
