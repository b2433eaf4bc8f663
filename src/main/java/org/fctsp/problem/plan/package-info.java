/** An answer to a problem: what makes it feasible, and what it costs. Start at {@code Plan}. */
package org.fctsp.problem.plan;
