/**
 * Initial tours, Lin-Kernighan moves, kicks and iterated local search.
 *
 * <p>Start at {@code LocalSearch}, {@code IteratedSearch} or {@code Founder}. It may use solver and solver.network.
 */
package org.fctsp.solver.tour;
