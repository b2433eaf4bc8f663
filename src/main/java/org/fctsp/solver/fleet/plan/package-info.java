/**
 * A fleet's routes as its search holds them: each a sequence of paths, one through each of its clusters.
 *
 * <p>Start at {@code WorkingPlan}. It may use problem, solver, solver.network, and order and rules beside it.
 */
@NullMarked
package org.fctsp.solver.fleet.plan;

import org.jspecify.annotations.NullMarked;
