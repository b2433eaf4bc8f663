/** The one clock, which checks, outputs and searches share. Start at {@code ScheduleEvaluator}. */
@NullMarked
package org.fctsp.problem.schedule;

import org.jspecify.annotations.NullMarked;
