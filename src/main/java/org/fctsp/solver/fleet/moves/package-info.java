/**
 * The changes to a fleet's plan: ruin and recreate, exchanges of tails, and crossover.
 *
 * <p>Start at {@code RuinAndRecreate}. It may use fleet.plan, and what that uses.
 */
@NullMarked
package org.fctsp.solver.fleet.moves;

import org.jspecify.annotations.NullMarked;
