/**
 * The search with time windows and precedence. Each rule is a Constraint, which prices the moves.
 *
 * <p>Start at {@code RuleSearch}. It may use problem, solver, solver.network, and moves, order and bound beside it.
 */
@NullMarked
package org.fctsp.solver.route;

import org.jspecify.annotations.NullMarked;
