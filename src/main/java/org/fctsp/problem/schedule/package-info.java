/**
 * The one clock, which checks, outputs and searches share.
 *
 * <p>Start at {@code ScheduleEvaluator}. It may use the JDK.
 */
@NullMarked
package org.fctsp.problem.schedule;

import org.jspecify.annotations.NullMarked;
