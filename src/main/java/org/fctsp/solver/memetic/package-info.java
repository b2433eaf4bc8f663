/**
 * The default algorithm: it schedules local search, crossover, the search with rules, proofs and the lower bound. Start
 * at {@code Phases}.
 */
package org.fctsp.solver.memetic;
