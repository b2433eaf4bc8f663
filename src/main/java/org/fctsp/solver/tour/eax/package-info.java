/** Nagata and Kobayashi's edge assembly crossover, and the population that it breeds. Start at {@code Population}. */
@NullMarked
package org.fctsp.solver.tour.eax;

import org.jspecify.annotations.NullMarked;
