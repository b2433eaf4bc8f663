/** Plain tours: initial ones, Lin-Kernighan moves, kicks and iterated local search. Start at {@code LocalSearch}. */
package org.fctsp.solver.tour;
