/**
 * The search with time windows and precedence. Each rule is a Constraint.
 *
 * <p>Start at {@code RuleSearch} or {@code BranchAndBound}. It may use problem, solver, solver.network and
 * solver.internal.order.
 */
package org.fctsp.solver.internal.rules;
