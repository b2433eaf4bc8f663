/** The search with time windows and precedence. Each rule is a Constraint, which prices the moves. Start at {@code RuleSearch}. */
package org.fctsp.solver.route;
