/** Plain tours: initial ones, Lin-Kernighan moves, kicks and iterated local search. Start at {@code LocalSearch}. */
@NullMarked
package org.fctsp.solver.tour;

import org.jspecify.annotations.NullMarked;
