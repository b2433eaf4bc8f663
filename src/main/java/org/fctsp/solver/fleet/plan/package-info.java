/**
 * A fleet's routes as its search holds them: each a sequence of paths, one through each of its clusters. Start at
 * {@code WorkingPlan}.
 */
@NullMarked
package org.fctsp.solver.fleet.plan;

import org.jspecify.annotations.NullMarked;
