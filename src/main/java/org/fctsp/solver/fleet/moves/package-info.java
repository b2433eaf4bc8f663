/** The changes to a fleet's plan: ruin and recreate, exchanges of tails, and crossover. Start at {@code RuinAndRecreate}. */
package org.fctsp.solver.fleet.moves;
