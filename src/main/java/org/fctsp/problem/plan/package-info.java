/** An answer to a problem: what makes it feasible, and what it costs. Start at {@code Plan}. */
@NullMarked
package org.fctsp.problem.plan;

import org.jspecify.annotations.NullMarked;
