/** Runs the algorithm that a request names. Start at {@code Engine} or {@code RunningSearch}. */
@NullMarked
package org.fctsp.solver.engine;

import org.jspecify.annotations.NullMarked;
