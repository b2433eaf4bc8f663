/** Alsheddy's memetic algorithm, as published. Start at {@code PaperSolver}. */
@NullMarked
package org.fctsp.solver.paper;

import org.jspecify.annotations.NullMarked;
