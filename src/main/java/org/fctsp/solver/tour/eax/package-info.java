/** Nagata and Kobayashi's edge assembly crossover, and the population that it breeds. Start at {@code Population}. */
package org.fctsp.solver.tour.eax;
