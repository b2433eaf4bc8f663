/**
 * A fleet's routes as its search holds them: each a sequence of paths, one through each of its clusters. Start at
 * {@code WorkingPlan}.
 */
package org.fctsp.solver.fleet.plan;
