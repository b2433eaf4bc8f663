/** The default algorithm as a {@code Solver}. Its parts are in {@code solver.internal.memetic}. */
@NullMarked
package org.fctsp.solver.memetic;

import org.jspecify.annotations.NullMarked;
